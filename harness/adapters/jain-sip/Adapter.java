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
import java.util.Objects;

/** Answers pani.parse with JAIN-SIP. The one argument is the library's version, which its jar lacks. */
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
                {"protocol": 1, "name": "JAIN-SIP", "specs": ["pani-base"], "ops": ["pani.parse"]}
                """).getAsJsonObject();
        hello.addProperty("version", version);
        return hello;
    }

    private static JsonObject parse(String value) throws ParseException {
        // This entry point unfolds lines before it calls the header's parser, as the stack does for a message.
        var header = (PAccessNetworkInfo) new StringMsgParser().parseSIPHeader("P-Access-Network-Info: " + value);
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
        var entries = new JsonArray();
        entries.add(entry);
        var answer = new JsonObject();
        answer.add("entries", entries);
        return answer;
    }
}
