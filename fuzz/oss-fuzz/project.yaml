# The maintainer fills in the three empty fields before sending this to OSS-Fuzz.
homepage: ""
main_repo: ""
primary_contact: ""
language: rust
sanitizers:
  - address
fuzzing_engines:
  - libfuzzer
