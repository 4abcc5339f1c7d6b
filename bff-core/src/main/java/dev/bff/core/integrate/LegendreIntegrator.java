package dev.bff.core.integrate;

import dev.bff.api.BuiltIn;
import dev.bff.api.Integral;
import dev.bff.api.Integrand;
import dev.bff.api.Integrator;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.integration.IterativeLegendreGaussIntegrator;
import org.apache.commons.math3.exception.MaxCountExceededException;
import org.apiguardian.api.API;

/**
 * Commons Math's composite Gauss–Legendre rule, on equal panels, as a classical method to compare with.
 *
 * <p>The library does not report its error, so two orders are run, and their difference is the estimate.
 */
@API(status = API.Status.MAINTAINED, since = "0.1.0")
public final class LegendreIntegrator implements Integrator, BuiltIn {
    /** It only ends the work on an integrand that equal panels cannot resolve. */
    private static final int MOST_EVALUATIONS = 200_000;

    @Override
    public String id() {
        return "legendre";
    }

    @Override
    public String description() {
        return "Composite Gauss–Legendre rule of Commons Math, on equal panels";
    }

    @Override
    public double accuracy() {
        return 1e-8;
    }

    @Override
    public Integral integrate(Integrand integrand, double tolerance) {
        return CountedFunction.sumOverWindows(integrand, tolerance, (f, window) -> {
            double relative = Math.max(0.05 * tolerance, window.unavoidableError(0));
            try {
                double fine = logIntegral(f, window, 24, relative);
                return new Integral(fine, Math.abs(fine - logIntegral(f, window, 17, relative)) + relative, 0);
            } catch (MaxCountExceededException e) {
                return new Integral(window.top() + Math.log(window.width()), Double.POSITIVE_INFINITY, 0);
            }
        });
    }

    private static double logIntegral(DoubleUnaryOperator f, Window window, int order, double relative) {
        double value = new IterativeLegendreGaussIntegrator(order, relative, 0, 2, 40)
                .integrate(
                        MOST_EVALUATIONS, u -> Math.exp(f.applyAsDouble(u) - window.top()), window.from(), window.to());
        return window.top() + Math.log(value);
    }
}
