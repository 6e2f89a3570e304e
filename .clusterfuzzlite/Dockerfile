FROM gcr.io/oss-fuzz-base/base-builder-rust
COPY . $SRC/moconform
COPY fuzz/oss-fuzz/build.sh $SRC/
WORKDIR $SRC/moconform
