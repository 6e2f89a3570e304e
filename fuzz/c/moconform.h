// Fuzzes your implementation in-process, with moconform's generators, properties and allowed
// answers as the oracle. Write the function below, and link it with libmoconform_c.a, which
// holds LLVMFuzzerTestOneInput and LLVMFuzzerInitialize:
//
//     clang -g -O1 -fsanitize=fuzzer,address yours.c libmoconform_c.a -o fuzzer

#ifndef MOCONFORM_H
#define MOCONFORM_H

#ifdef __cplusplus
extern "C" {
#endif

// Answers one request of the adapter protocol. The first one is `hello`.
//
// `request` is one line of JSON in UTF-8, without its line break, and is yours only during the
// call. Return the reply line from malloc; the library frees it. NULL counts as a broken reply.
char *moconform_answer(const char *request);

#ifdef __cplusplus
}
#endif

#endif
