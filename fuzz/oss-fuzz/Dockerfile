# Copyright 2026 The moconform contributors
#
# Licensed under the Apache License, Version 2.0 (the "License");
# you may not use this file except in compliance with the License.
# You may obtain a copy of the License at
#
#     http://www.apache.org/licenses/LICENSE-2.0
#
# Unless required by applicable law or agreed to in writing, software
# distributed under the License is distributed on an "AS IS" BASIS,
# WITHOUT WARRANTIES OR CONDITIONS OF ANY KIND, either express or implied.
# See the License for the specific language governing permissions and
# limitations under the License.

FROM gcr.io/oss-fuzz-base/base-builder-rust
# The maintainer gives this its default: the public repository, as `main_repo` in project.yaml.
ARG REPOSITORY
RUN git clone --depth 1 "${REPOSITORY:?set it in the Dockerfile}" moconform \
    && cp moconform/fuzz/oss-fuzz/build.sh "$SRC/"
WORKDIR $SRC/moconform
