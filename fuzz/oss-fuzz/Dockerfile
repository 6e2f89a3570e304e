FROM gcr.io/oss-fuzz-base/base-builder-rust
# The maintainer gives this its default: the public repository, as `main_repo` in project.yaml.
ARG REPOSITORY
RUN git clone --depth 1 "${REPOSITORY:?set it in the Dockerfile}" moconform \
    && cp moconform/fuzz/oss-fuzz/build.sh "$SRC/"
WORKDIR $SRC/moconform
