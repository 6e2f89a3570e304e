// Makes an adapter of `moconform_answer`, so that `moconform run` can replay the fuzzer's finds.

#define _POSIX_C_SOURCE 200809L

#include <stdio.h>
#include <stdlib.h>

#include "../moconform.h"

int main(void)
{
    char *line = NULL, *reply;
    size_t capacity = 0;
    while (getline(&line, &capacity, stdin) > 0 && (reply = moconform_answer(line))) {
        puts(reply);
        fflush(stdout);
        free(reply);
    }
    free(line);
    return feof(stdin) ? EXIT_SUCCESS : EXIT_FAILURE;
}
