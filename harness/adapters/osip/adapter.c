/* Answers pani.parse and pani.message with oSIP. The one argument is the library's version. */

#include <stdio.h>

#include <osipparser2/osip_parser.h>

#include "../c/serve.h"

#define HEADER "P-Access-Network-Info"

static const char statement[] = "{\"name\": \"oSIP\", \"specs\": [\"pani-base\"]}";

static json_t *parameter(osip_generic_param_t *param)
{
	if (param->gvalue)
		osip_dequote(param->gvalue);
	return json_pack("{ss ss?}", "name", param->gname, "value", param->gvalue);
}

static json_t *entry(const osip_content_disposition_t *parsed)
{
	json_t *params = json_array();
	for (int i = 0; i < osip_list_size(&parsed->gen_params); i++)
		json_array_append_new(params, parameter(osip_list_get(&parsed->gen_params, i)));
	return json_pack("{ss so}", "access", parsed->element, "params", params);
}

/*
 * The library splits the header at its commas and keeps each entry as text. Content-Disposition has the grammar of an
 * entry, a token with parameters, so its parser does the rest.
 */
static int append_entry(json_t *list, const char *text)
{
	osip_content_disposition_t *parsed;
	int status = text ? osip_content_disposition_init(&parsed) : OSIP_BADPARAMETER;
	if (status != OSIP_SUCCESS)
		return status;
	status = osip_content_disposition_parse(parsed, text);
	if (status == OSIP_SUCCESS)
		json_array_append_new(list, entry(parsed));
	osip_content_disposition_free(parsed);
	return status;
}

static int append_entries(json_t *list, const osip_message_t *sip)
{
	osip_header_t *header;
	for (int at = 0; (at = osip_message_header_get_byname(sip, HEADER, at, &header)) >= 0; at++) {
		int status = append_entry(list, header->hvalue);
		if (status != OSIP_SUCCESS)
			return status;
	}
	return OSIP_SUCCESS;
}

static json_t *read_message(json_t *text)
{
	osip_message_t *sip;
	if (osip_message_init(&sip) != OSIP_SUCCESS)
		return NULL;
	json_t *list = json_array();
	int status = osip_message_parse(sip, json_string_value(text), json_string_length(text));
	if (status == OSIP_SUCCESS)
		status = append_entries(list, sip);
	json_t *reply = status == OSIP_SUCCESS ? ok(json_pack("{sO}", "entries", list)) : reject(osip_strerror(status));
	json_decref(list);
	osip_message_free(sip);
	return reply;
}

static json_t *message(json_t *input)
{
	return read_message(json_object_get(input, "message"));
}

/* The library unfolds lines only in a message, so the value is put into one. */
static json_t *parse(json_t *input)
{
	const char *value = c_string(input, "value");
	if (!value)
		return unsupported("the library keeps a value as a C string");
	json_t *text = json_sprintf("OPTIONS sip:example.com SIP/2.0\r\n" HEADER ": %s\r\n"
				    "Content-Length: 0\r\n\r\n", value);
	json_t *reply = read_message(text);
	json_decref(text);
	return reply;
}

int main(int argc, char **argv)
{
	static const struct operation operations[] = {{"pani.parse", parse}, {"pani.message", message}, {0}};
	/* Its log would otherwise go to standard output, among the replies. */
	osip_trace_initialize(OSIP_WARNING, stderr);
	parser_init();
	return serve(argc, argv, statement, operations);
}
