import gov.nist.javax.sip.parser.ims.PAccessNetworkInfoParser;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.ParseException;
import java.util.Arrays;

/** Prints the median seconds that JAIN-SIP takes to parse one header of a file and write it again. */
public final class HeaderPeer {
    private static final int HEADERS_A_ROUND = 100_000;
    private static final int WARM_UP_ROUNDS = 10;
    private static final int ROUNDS = 11;

    public static void main(String[] args) throws Exception {
        // The header's own parser is the library's shortest way in. It wants the name and a line end.
        String[] lines = Files.readAllLines(Path.of(args[0])).stream()
                .map(value -> "P-Access-Network-Info: " + value + "\n").toArray(String[]::new);
        double[] seconds = new double[WARM_UP_ROUNDS + ROUNDS];
        for (int round = 0; round < seconds.length; round++) {
            seconds[round] = round(lines);
        }
        Arrays.sort(seconds, WARM_UP_ROUNDS, seconds.length);
        System.out.println(seconds[WARM_UP_ROUNDS + ROUNDS / 2] / HEADERS_A_ROUND);
    }

    private static double round(String[] lines) throws ParseException {
        long start = System.nanoTime();
        for (int count = 0; count < HEADERS_A_ROUND; count++) {
            if (new PAccessNetworkInfoParser(lines[count % lines.length]).parse().getHeaderValue().isEmpty()) {
                throw new IllegalStateException("nothing was written");
            }
        }
        return (System.nanoTime() - start) / 1e9;
    }
}
