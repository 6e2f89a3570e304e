#include "serve.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

json_t *ok(json_t *answer)
{
	return json_pack("{so}", "ok", answer);
}

json_t *reject(const char *message)
{
	return json_pack("{s{ss}}", "reject", "message", message);
}

json_t *unsupported(const char *why)
{
	return json_pack("{ss}", "unsupported", why);
}

const char *c_string(json_t *input, const char *member)
{
	json_t *value = json_object_get(input, member);
	const char *text = json_string_value(value);
	return text && strlen(text) == json_string_length(value) ? text : NULL;
}

static json_t *hello(const char *statement, const char *version, const struct operation *operations)
{
	json_t *names = json_array(), *claims = json_loads(statement, 0, NULL);
	for (; operations->name; operations++)
		json_array_append_new(names, json_string(operations->name));
	json_object_update_new(claims, json_pack("{si ss so}", "protocol", 1, "version", version, "ops", names));
	return ok(claims);
}

static json_t *dispatch(const char *op, json_t *input, const struct operation *operations)
{
	for (; operations->name; operations++)
		if (strcmp(op, operations->name) == 0)
			return operations->answer(input);
	return unsupported("not claimed");
}

static void send_reply(json_t *id, json_t *reply)
{
	if (!reply)
		reply = json_pack("{ss}", "error", "the answer cannot be written as JSON");
	json_object_set(reply, "id", id);
	json_dumpf(reply, stdout, JSON_COMPACT);
	putchar('\n');
	fflush(stdout);
	json_decref(reply);
}

int serve(int argc, char **argv, const char *statement, const struct operation *operations)
{
	char *line = NULL;
	size_t capacity = 0;
	if (argc != 2) {
		fputs("usage: adapter VERSION\n", stderr);
		return 2;
	}
	while (getline(&line, &capacity, stdin) > 0) {
		json_error_t error;
		json_t *id, *input, *request = json_loads(line, JSON_ALLOW_NUL, &error);
		const char *op;
		if (!request ||
		    json_unpack_ex(request, &error, 0, "{so ss so}", "id", &id, "op", &op, "input", &input) != 0) {
			fprintf(stderr, "not a request: %s\n", error.text);
			return 2;
		}
		if (strcmp(op, "hello") == 0)
			send_reply(id, hello(statement, argv[1], operations));
		else
			send_reply(id, dispatch(op, input, operations));
		json_decref(request);
	}
	free(line);
	return 0;
}
