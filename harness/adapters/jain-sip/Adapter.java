import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import gov.nist.core.NameValue;
import gov.nist.javax.sip.header.ims.PAccessNetworkInfo;
import gov.nist.javax.sip.parser.StringMsgParser;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.text.ParseException;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;

/** Answers pani.parse and pani.message with JAIN-SIP. The one argument is the library's version, which its jar lacks. */
public final class Adapter {
    public static void main(String[] args) throws IOException {
        var in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        var out = new PrintStream(System.out, true, StandardCharsets.UTF_8);
        for (String line; (line = in.readLine()) != null; ) {
            JsonObject request = JsonParser.parseString(line).getAsJsonObject();
            JsonObject input = request.getAsJsonObject("input");
            var reply = new JsonObject();
            reply.add("id", request.get("id"));
            try {
                switch (request.get("op").getAsString()) {
                    case "hello" -> reply.add("ok", hello(args[0]));
                    case "pani.parse" -> reply.add("ok", parse(input.get("value").getAsString()));
                    case "pani.message" -> reply.add("ok", message(input.get("message").getAsString()));
                    default -> reply.addProperty("unsupported", "not claimed");
                }
            } catch (ParseException refusal) {
                var reject = new JsonObject();
                reject.addProperty("message", refusal.getMessage());
                reply.add("reject", reject);
            } catch (RuntimeException fault) {
                reply.addProperty("error", fault.toString());
            }
            out.println(reply);
        }
    }

    private static JsonObject hello(String version) {
        JsonObject hello = JsonParser.parseString("""
                {"protocol": 1, "name": "JAIN-SIP", "specs": ["pani-base"], "ops": ["pani.parse", "pani.message"]}
                """).getAsJsonObject();
        hello.addProperty("version", version);
        return hello;
    }

    private static JsonObject parse(String value) throws ParseException {
        // This entry point unfolds lines before it calls the header's parser, as the stack does for a message.
        var header = new StringMsgParser().parseSIPHeader(PAccessNetworkInfo.NAME + ": " + value);
        return entries(List.of(header).iterator());
    }

    private static JsonObject message(String text) throws ParseException {
        // The stack hands its parser bytes. A line that does not parse is left out of the message.
        var message = new StringMsgParser().parseSIPMessage(text.getBytes(StandardCharsets.UTF_8));
        return entries(message.getHeaders(PAccessNetworkInfo.NAME));
    }

    private static JsonObject entries(Iterator<?> headers) {
        var entries = new JsonArray();
        headers.forEachRemaining(header -> entries.add(entry((PAccessNetworkInfo) header)));
        var answer = new JsonObject();
        answer.add("entries", entries);
        return answer;
    }

    private static JsonObject entry(PAccessNetworkInfo header) {
        var params = new JsonArray();
        for (NameValue parameter : header.getParameters().values()) {
            // The library gives a flag no text, and marks a real empty string as quoted.
            String text = Objects.toString(parameter.getValueAsObject(), "");
            var param = new JsonObject();
            param.addProperty("name", parameter.getName());
            param.addProperty("value", text.isEmpty() && !parameter.isValueQuoted() ? null : text);
            params.add(param);
        }
        var entry = new JsonObject();
        entry.addProperty("access", header.getAccessType());
        entry.add("params", params);
        return entry;
    }
}
