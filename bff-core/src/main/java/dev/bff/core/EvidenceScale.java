package dev.bff.core;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apiguardian.api.API;

/** A way to put Bayes factors into words. */
@API(status = API.Status.STABLE, since = "0.1.0")
public enum EvidenceScale {
    /** Positive, strong and very strong from |log BF10| = 1, 3 and 5. */
    LOG(1, 3, 5),
    /** Positive, strong, very strong and decisive from BF10 or BF01 = 3, 10, 30 and 100. */
    RATIO(Math.log(3), Math.log(10), Math.log(30), Math.log(100));

    /** The levels of both scales and 0, ascending. */
    static final List<Double> LEVELS = Arrays.stream(values())
            .flatMap(scale -> scale.thresholds().stream())
            .flatMap(level -> Stream.of(-level, 0.0, level))
            .distinct()
            .sorted()
            .toList();

    /** A log Bayes factor below this is within the default tolerance of 0, so its sign means nothing. */
    private static final double ROUNDING = 1e-9;

    private static final List<String> STRENGTHS = List.of("weak", "positive", "strong", "very strong", "decisive");

    private final ImmutableDoubleArray thresholds;

    EvidenceScale(double... thresholds) {
        this.thresholds = ImmutableDoubleArray.copyOf(thresholds);
    }

    /** Returns the ascending values of |log BF10| at which the word changes. */
    public List<Double> thresholds() {
        return thresholds.asList();
    }

    /** Returns the word for the strength of the evidence, whichever way it points. */
    public String strength(double logBf10) {
        return STRENGTHS.get((int)
                thresholds.stream().filter(level -> Math.abs(logBf10) >= level).count());
    }

    /** Tells whether a Bayes factor is 1, to within the error of its integrals. */
    public static boolean isEven(double logBf10) {
        return Math.abs(logBf10) < ROUNDING;
    }

    /** Returns the strength and the side, such as "strong for no effect". */
    public String label(double logBf10) {
        return isEven(logBf10)
                ? "none either way"
                : strength(logBf10) + (logBf10 > 0 ? " for an effect" : " for no effect");
    }
}
