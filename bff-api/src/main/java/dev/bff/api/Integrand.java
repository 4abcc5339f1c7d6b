package dev.bff.api;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apiguardian.api.API;

/**
 * A function f on the whole real line, given by its log, with hints of where its mass lies.
 *
 * <p>The framework changes variables so that f is smooth and its tails fall at least exponentially. log f may be far
 * outside the range that {@code exp} can take, and may be negative infinity.
 */
@API(status = API.Status.MAINTAINED, since = "0.1.0")
public final class Integrand {
    private final DoubleUnaryOperator logFunction;
    private final List<Peak> peaks;

    private Integrand(DoubleUnaryOperator logFunction, List<Peak> peaks) {
        this.logFunction = logFunction;
        this.peaks = peaks;
    }

    /** Returns the integrand with this log and these peaks, of which there is at least one. */
    public static Integrand of(DoubleUnaryOperator logFunction, List<Peak> peaks) {
        if (peaks.isEmpty()) {
            throw new IllegalArgumentException("An integrand needs at least one peak");
        }
        return new Integrand(logFunction, List.copyOf(peaks));
    }

    /** Returns log f(u). */
    public double logValue(double u) {
        return logFunction.applyAsDouble(u);
    }

    /** Returns every peak that matters, from left to right, each located to within its width. */
    public List<Peak> peaks() {
        return peaks;
    }
}
