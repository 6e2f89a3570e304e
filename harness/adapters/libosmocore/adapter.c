/* Answers geo.encode and geo.decode with libosmocore. The one argument is the library's version. */

#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include <osmocom/gsm/gad.h>

#include "../c/serve.h"

/* The library counts in millionths of a degree. */
#define MICRO 1e6

static const char statement[] = "{\"name\": \"libosmocore\", \"specs\": [\"andsf-r9\"]}";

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

int main(int argc, char **argv)
{
	static const struct operation operations[] = {{"geo.encode", encode}, {"geo.decode", decode}, {0}};
	return serve(argc, argv, statement, operations);
}
