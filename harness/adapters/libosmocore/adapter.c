/* Answers geo.encode and geo.decode with libosmocore. The one argument is the library's version. */

#include <jansson.h>
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <osmocom/gsm/gad.h>

/* The library counts in millionths of a degree. */
#define MICRO 1e6

static json_t *unsupported(const char *why)
{
	return json_pack("{ss}", "unsupported", why);
}

static json_t *hello(const char *version)
{
	return json_pack("{s{si ss ss s[s] s[ss]}}", "ok", "protocol", 1, "name", "libosmocore", "version", version,
			 "specs", "andsf-r9", "ops", "geo.encode", "geo.decode");
}

static json_t *encode(json_t *input)
{
	double latitude, longitude;
	if (json_unpack(input, "{sF sF}", "latitude", &latitude, "longitude", &longitude) != 0 ||
	    fmax(fabs(latitude), fabs(longitude)) * MICRO > INT32_MAX)
		return unsupported("the library takes millionths of a degree in 32 bits");
	return json_pack("{s{so so}}", "ok",
			 "latitude", json_sprintf("%06X", osmo_gad_enc_lat(lround(latitude * MICRO))),
			 "longitude", json_sprintf("%06X", osmo_gad_enc_lon(lround(longitude * MICRO))));
}

static int is_code(const char *text)
{
	return strlen(text) == 6 && strspn(text, "0123456789ABCDEFabcdef") == 6;
}

static json_t *decode(json_t *input)
{
	const char *latitude, *longitude;
	/* A rejection here would be the adapter's, and the library would get the credit. */
	if (json_unpack(input, "{ss ss}", "latitude", &latitude, "longitude", &longitude) != 0 ||
	    !is_code(latitude) || !is_code(longitude))
		return unsupported("the library takes a code as a number, so it never sees its length or spelling");
	return json_pack("{s{sf sf}}", "ok",
			 "latitude", osmo_gad_dec_lat(strtoul(latitude, NULL, 16)) / MICRO,
			 "longitude", osmo_gad_dec_lon(strtoul(longitude, NULL, 16)) / MICRO);
}

static json_t *answer(const char *op, json_t *input, const char *version)
{
	if (strcmp(op, "hello") == 0)
		return hello(version);
	if (strcmp(op, "geo.encode") == 0)
		return encode(input);
	if (strcmp(op, "geo.decode") == 0)
		return decode(input);
	return unsupported("not claimed");
}

int main(int argc, char **argv)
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
		json_t *reply = answer(op, input, argv[1]);
		json_object_set(reply, "id", id);
		json_dumpf(reply, stdout, JSON_COMPACT);
		putchar('\n');
		fflush(stdout);
		json_decref(reply);
		json_decref(request);
	}
	free(line);
	return 0;
}
