// A small implementation of `hrpd.match` and `pani.lookup`. It conforms, unless it is compiled
// with -DPLANT_OVERFLOW or -DPLANT_WRONG_MASK.

#define _POSIX_C_SOURCE 200809L

#include <jansson.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "../moconform.h"

enum { SECTOR_OCTETS = 16, SHORT_NAME = 32 };

static const char space[] = " \t\r\n";
static const char cell_parameter[] = "utran-cell-id-3gpp";

static json_t *reject(void)
{
    return json_pack("{s{}}", "reject");
}

static bool read_sector(const char *hex, unsigned char sector[SECTOR_OCTETS])
{
    if (strlen(hex) != 2 * SECTOR_OCTETS || hex[strspn(hex, "0123456789abcdefABCDEF")])
        return false;
    for (int at = 0; at < SECTOR_OCTETS; at++)
        sscanf(hex + 2 * at, "%2hhx", &sector[at]);
    return true;
}

// The mask of an octet in which only the leading `bits`, 1 to 7, count.
static unsigned char leading(int bits)
{
#ifdef PLANT_WRONG_MASK
    if (bits == 5)
        return 0xFC;
#endif
    return (unsigned char)(0xFF00 >> bits);
}

static json_t *match_sector(json_t *input)
{
    unsigned char area[SECTOR_OCTETS], seen[SECTOR_OCTETS];
    json_int_t bits = json_integer_value(json_object_get(input, "netmask"));
    if (bits < 0 || bits > 8 * SECTOR_OCTETS ||
        !read_sector(json_string_value(json_object_get(input, "sector_id")), area) ||
        !read_sector(json_string_value(json_object_get(input, "observed")), seen))
        return reject();
    int whole = (int)bits / 8, rest = (int)bits % 8;
    bool matches = memcmp(area, seen, (size_t)whole) == 0 &&
                   (rest == 0 || ((area[whole] ^ seen[whole]) & leading(rest)) == 0);
    return json_pack("{s{sb}}", "ok", "match", matches);
}

static bool is_cell_parameter(const char *name, size_t length)
{
    char copy[SHORT_NAME];
#ifdef PLANT_OVERFLOW
    if (length > sizeof copy)
#else
    if (length >= sizeof copy)
#endif
        return false;
    memcpy(copy, name, length);
    copy[length] = '\0';
    return strcasecmp(copy, cell_parameter) == 0;
}

// Moves `*at` past a token and the white space around it.
static const char *read_token(const char **at, size_t *length)
{
    const char *token = *at + strspn(*at, space);
    *length = strcspn(token, " \t\r\n;,=");
    *at = token + *length;
    *at += strspn(*at, space);
    return token;
}

// A token, or a quoted string without its quotes and escapes.
static json_t *read_value(const char **at)
{
    size_t length = 0;
    *at += strspn(*at, space);
    if (**at != '"') {
        const char *token = read_token(at, &length);
        return json_stringn(token, length);
    }
    char *text = malloc(strlen(*at));
    for (++*at; **at && **at != '"'; ++*at) {
        if (**at == '\\' && (*at)[1])
            ++*at;
        text[length++] = **at;
    }
    *at += **at == '"';
    *at += strspn(*at, space);
    json_t *value = json_stringn(text, length);
    free(text);
    return value;
}

static json_t *look_up(json_t *input)
{
    size_t access_length, length;
    const char *at = json_string_value(json_object_get(input, "value"));
    const char *access = read_token(&at, &access_length);
    json_t *cell = NULL;
    while (*at == ';') {
        at++;
        const char *name = read_token(&at, &length);
        bool is_wanted = is_cell_parameter(name, length) && !cell;
        json_t *value = NULL;
        if (*at == '=') {
            at++;
            value = read_value(&at);
        }
        if (is_wanted)
            cell = value;
        else
            json_decref(value);
    }
    return json_pack("{s{ss% so?}}", "ok", "access", access, access_length, "utran_cell_id", cell);
}

static json_t *hello(void)
{
    return json_pack("{s{si ss s[ss] s[ss]}}", "ok", "protocol", 1, "name", "example", "specs",
                     "andsf-r9", "pani-base", "ops", "hrpd.match", "pani.lookup");
}

char *moconform_answer(const char *line)
{
    json_t *request = json_loads(line, JSON_ALLOW_NUL, NULL);
    const char *op = json_string_value(json_object_get(request, "op"));
    json_t *input = json_object_get(request, "input");
    json_t *reply = !op                             ? NULL
                    : strcmp(op, "hello") == 0      ? hello()
                    : strcmp(op, "hrpd.match") == 0 ? match_sector(input)
                                                    : look_up(input);
    json_object_set(reply, "id", json_object_get(request, "id"));
    char *text = json_dumps(reply, JSON_COMPACT);
    json_decref(reply);
    json_decref(request);
    return text;
}
