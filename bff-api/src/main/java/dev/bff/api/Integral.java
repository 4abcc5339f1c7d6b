package dev.bff.api;

import java.io.Serializable;
import org.apiguardian.api.API;

/**
 * The log of an integral.
 *
 * @param logValue the log of the integral
 * @param error an estimate of the absolute error of {@code logValue}; infinite if the method failed
 * @param evaluations the new function values that it cost
 */
@API(status = API.Status.MAINTAINED, since = "0.1.0")
public record Integral(double logValue, double error, long evaluations) implements Serializable {
    /** Tells whether the error is at most tolerance · max(1, |logValue|). */
    public boolean meets(double tolerance) {
        return error <= tolerance * Math.max(1, Math.abs(logValue));
    }
}
