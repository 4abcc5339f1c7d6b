package dev.bff.core;

import dev.bff.api.Integral;
import dev.bff.api.Integrator;
import dev.bff.core.internal.text.Digits;
import org.apiguardian.api.API;

/** An integral missed its tolerance. The message gives the value reached and its estimated error. */
@API(status = API.Status.STABLE, since = "0.1.0")
public final class IntegrationException extends ArithmeticException {
    private static final long serialVersionUID = 1L;

    private IntegrationException(String message) {
        super(message);
    }

    /**
     * Reports an integral that missed its tolerance.
     *
     * @param what the quantity whose log the integral is, such as "BF10 at ω = 0.5"
     */
    public static IntegrationException missed(String what, Integral integral, Integrator integrator, double tolerance) {
        return new IntegrationException("The integrator " + integrator.id() + " missed the tolerance "
                + Digits.rounded(tolerance, 3) + " for " + what + ": it reached a log of "
                + Digits.rounded(integral.logValue(), 12) + " with an estimated error of "
                + Digits.rounded(integral.error(), 2) + ". Choose another integrator or a larger tolerance.");
    }

    /** Reports a sum that did not converge, with the remedy. */
    @API(status = API.Status.INTERNAL, since = "0.2.0")
    public static IntegrationException unconverged(String message) {
        return new IntegrationException(message);
    }
}
