/*
 * Prints the median seconds that Sofia-SIP takes to split one header value of a file into tokens.
 * It has no parser for the header. That of Reason has the same grammar, and its adapter uses it too.
 */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include <sofia-sip/sip_header.h>
#include <sofia-sip/su_alloc.h>

enum { MOST_VALUES = 64, LINE_BYTES = 256, VALUES_A_ROUND = 100000, ROUNDS = 51 };

static char values[MOST_VALUES][LINE_BYTES];

static double now(void)
{
	struct timespec time;
	clock_gettime(CLOCK_MONOTONIC, &time);
	return time.tv_sec + time.tv_nsec / 1e9;
}

/* Without a memory home, which is quicker than with one, even one on the stack. */
static void parse(const char *value)
{
	sip_reason_t *header = sip_reason_make(NULL, value);
	if (!header || !header->re_params) {
		fprintf(stderr, "Sofia-SIP finds no parameter in %s\n", value);
		exit(1);
	}
	su_free(NULL, (void *)header->re_params);
	su_free(NULL, header);
}

static int ascending(const void *one, const void *other)
{
	double difference = *(const double *)one - *(const double *)other;
	return (difference > 0) - (difference < 0);
}

int main(int argc, char **argv)
{
	FILE *file = argc == 2 ? fopen(argv[1], "r") : NULL;
	int count = 0;
	for (; file && count < MOST_VALUES && fgets(values[count], LINE_BYTES, file); count++)
		values[count][strcspn(values[count], "\n")] = 0;
	if (!count) {
		fputs("usage: sofia_peer FILE, with one value a line\n", stderr);
		return 2;
	}
	double seconds[ROUNDS];
	for (int round = 0; round < ROUNDS; round++) {
		double start = now();
		for (int done = 0; done < VALUES_A_ROUND; done++)
			parse(values[done % count]);
		seconds[round] = now() - start;
	}
	qsort(seconds, ROUNDS, sizeof *seconds, ascending);
	printf("%g\n", seconds[ROUNDS / 2] / VALUES_A_ROUND);
	return 0;
}
