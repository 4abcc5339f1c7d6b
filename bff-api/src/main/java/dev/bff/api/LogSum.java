package dev.bff.api;

import org.apiguardian.api.API;

/** Sums of numbers that are held as logs, and may be far too large or small for {@code exp}. */
@API(status = API.Status.MAINTAINED, since = "0.1.0")
public final class LogSum {
    private LogSum() {}

    /** Returns log(exp(a) + exp(b)). */
    public static double of(double a, double b) {
        double gap = Math.abs(a - b);
        return Math.max(a, b) + (gap < 40 ? Math.log(1 + Math.exp(-gap)) : 0);
    }

    /** Returns the log of the sum of the exponentials; negative infinity for none. */
    public static double of(double... logs) {
        double top = Double.NEGATIVE_INFINITY;
        for (double log : logs) {
            top = Math.max(top, log);
        }
        double sum = 0;
        for (double log : logs) {
            sum += Math.exp(log - top);
        }
        return Double.isFinite(top) ? top + Math.log(sum) : top;
    }
}
