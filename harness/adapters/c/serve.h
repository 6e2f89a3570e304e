/* The line loop that the adapters in C share. */

#ifndef SERVE_H
#define SERVE_H

#include <jansson.h>

struct operation {
	const char *name;
	json_t *(*answer)(json_t *input);
};

/*
 * Answers requests until the input ends, and returns the exit status. The one argument is the library's version.
 * `statement` is the rest of the reply to `hello`, as JSON. `operations` ends with a null name.
 */
int serve(int argc, char **argv, const char *statement, const struct operation *operations);

/* Takes over the caller's reference. */
json_t *ok(json_t *answer);
json_t *reject(const char *message);
json_t *unsupported(const char *why);

/* A member of the input, or null if it is no text that a C string can hold. */
const char *c_string(json_t *input, const char *member);

#endif
