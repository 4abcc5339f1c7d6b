package dev.bff.api;

import java.util.Arrays;
import java.util.function.Function;
import org.apiguardian.api.API;

/** A method of numerical integration, in log space. */
@API(status = API.Status.MAINTAINED, since = "0.1.0")
public interface Integrator extends Provider {
    /**
     * Returns the log of the integral of f over the real line.
     *
     * <p>Aim for an error of at most tolerance · max(1, |result|). If that fails, return the best value with an honest
     * error: the framework then tells the user.
     */
    Integral integrate(Integrand integrand, double tolerance);

    /**
     * Returns a function from scales to the mixture's integrals at them. Override it to share work along a curve.
     *
     * <p>The function is called from one thread, perhaps many times. Its values must not depend on earlier calls.
     */
    default Function<double[], Integral[]> sweep(ScaleMixture mixture, double tolerance) {
        return scales -> Arrays.stream(scales).mapToObj(mixture::integrateAlone).toArray(Integral[]::new);
    }

    /**
     * Returns a function from priors to their integrals against one likelihood, for the priors that {@link #sweep} does
     * not serve. It is called as that one's is. Override it to reuse the likelihood's values.
     */
    default Function<Distribution.Continuous, Integral> sweepPriors(PriorAverage average, double tolerance) {
        return average::integrateAlone;
    }

    /** Returns the integrator that uses these values of its {@link #parameters()}. Each has been checked. */
    default Integrator configured(Values values) {
        return this;
    }

    /** Tells whether it ignores the tolerance. Results from such a method are labelled as approximate. */
    default boolean isApproximate() {
        return false;
    }

    /** Returns the tolerance that it can be trusted to meet on hard integrals. */
    default double accuracy() {
        return 1e-10;
    }
}
