import gov.nist.javax.sip.parser.ims.PAccessNetworkInfoParser;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.ParseException;
import java.util.Arrays;

/** Prints the median seconds that JAIN-SIP takes to parse one header of a file, once its rate is steady. */
public final class HeaderPeer {
    private static final int HEADERS_A_ROUND = 100_000;
    private static final int ROUNDS_A_SERIES = 11;
    /** The rate is steady when this many series in a row are no more than 2% quicker than the best before. */
    private static final int STEADY_SERIES = 5;
    private static final double GAIN = 0.98;

    /** Keeps the compiler from leaving the work out. */
    private static Object parsed;

    public static void main(String[] args) throws Exception {
        // The header's own parser is the library's shortest way in. It wants the name and a line end.
        String[] lines = Files.readAllLines(Path.of(args[0])).stream()
                .map(value -> "P-Access-Network-Info: " + value + "\n").toArray(String[]::new);
        double best = Double.POSITIVE_INFINITY;
        for (int steady = 0; steady < STEADY_SERIES; ) {
            double seconds = series(lines);
            steady = seconds < best * GAIN ? 0 : steady + 1;
            best = Math.min(best, seconds);
        }
        System.out.println(best / HEADERS_A_ROUND);
    }

    /** The median seconds of a round. */
    private static double series(String[] lines) throws ParseException {
        double[] seconds = new double[ROUNDS_A_SERIES];
        for (int round = 0; round < seconds.length; round++) {
            seconds[round] = round(lines);
        }
        Arrays.sort(seconds);
        return seconds[ROUNDS_A_SERIES / 2];
    }

    private static double round(String[] lines) throws ParseException {
        long start = System.nanoTime();
        for (int count = 0; count < HEADERS_A_ROUND; count++) {
            parsed = new PAccessNetworkInfoParser(lines[count % lines.length]).parse();
        }
        return (System.nanoTime() - start) / 1e9;
    }
}
