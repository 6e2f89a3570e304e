/* Answers pani.parse and pani.message with Sofia-SIP. The one argument is the library's version. */

#include <stdio.h>
#include <string.h>

#include <sofia-sip/msg.h>
#include <sofia-sip/msg_header.h>
#include <sofia-sip/msg_mclass.h>
#include <sofia-sip/msg_mclass_hash.h>
#include <sofia-sip/sip_header.h>

#include "../c/serve.h"

static const char statement[] = "{\"name\": \"Sofia-SIP\", \"specs\": [\"pani-base\"]}";

static struct msg_hclass_s header_class;
static msg_mclass_t *message_class;

/*
 * The library does not know the header, and lets an application add one. Reason has the same grammar, a list of tokens
 * with parameters, so its parser is registered under the new name.
 */
static int register_header(void)
{
	header_class = *sip_reason_class;
	header_class.hc_name = "P-Access-Network-Info";
	header_class.hc_len = strlen(header_class.hc_name);
	header_class.hc_hash = msg_header_name_hash(header_class.hc_name, NULL);
	message_class = msg_mclass_clone(sip_default_mclass(), 0, 0);
	return message_class ? msg_mclass_insert_header(message_class, &header_class, 0) : -1;
}

/* The library keeps a parameter as "name" or "name=value", with the white space taken out. */
static json_t *parameter(su_home_t *home, const char *text)
{
	size_t length = strcspn(text, "=");
	const char *value = text[length] ? text + length + 1 : NULL;
	if (value && *value == '"')
		value = msg_unquote_dup(home, value);
	return json_pack("{ss% ss?}", "name", text, length, "value", value);
}

static json_t *entry(su_home_t *home, const sip_reason_t *header)
{
	json_t *params = json_array();
	for (const msg_param_t *param = header->re_params; param && *param; param++)
		json_array_append_new(params, parameter(home, *param));
	return json_pack("{ss so}", "access", header->re_protocol, "params", params);
}

static json_t *entries(su_home_t *home, const msg_header_t *first)
{
	json_t *list = json_array();
	for (const sip_reason_t *header = (const sip_reason_t *)first; header; header = header->re_next)
		json_array_append_new(list, entry(home, header));
	return ok(json_pack("{so}", "entries", list));
}

static json_t *parse(json_t *input)
{
	const char *value = c_string(input, "value");
	if (!value)
		return unsupported("the library takes a value as a C string");
	su_home_t home[1] = {SU_HOME_INIT(home)};
	const msg_header_t *header = msg_header_make(home, &header_class, value);
	json_t *reply = header ? entries(home, header) : reject("msg_header_make failed");
	su_home_deinit(home);
	return reply;
}

static json_t *message(json_t *input)
{
	json_t *reply, *text = json_object_get(input, "message");
	msg_t *msg = msg_make(message_class, 0, json_string_value(text), json_string_length(text));
	if (!msg || msg_has_error(msg) || sip_object(msg)->sip_error)
		reply = reject("msg_make found an error");
	else
		reply = entries(msg_home(msg), msg_header_access(msg_object(msg), &header_class));
	msg_destroy(msg);
	return reply;
}

int main(int argc, char **argv)
{
	static const struct operation operations[] = {{"pani.parse", parse}, {"pani.message", message}, {0}};
	if (register_header() < 0) {
		fputs("cannot register the header\n", stderr);
		return 1;
	}
	return serve(argc, argv, statement, operations);
}
