package dev.bff.core.integrate;

import dev.bff.api.Integral;
import dev.bff.api.Integrand;
import dev.bff.core.internal.numerics.Integrals;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;

/** An integrand's log that counts its calls. */
final class CountedFunction implements DoubleUnaryOperator {
    private final Integrand integrand;
    private long calls;

    CountedFunction(Integrand integrand) {
        this.integrand = integrand;
    }

    /** Sums a rule over the integrand's windows. The rule leaves the evaluations and the unavoidable error to this. */
    static Integral sumOverWindows(
            Integrand integrand, double tolerance, BiFunction<DoubleUnaryOperator, Window, Integral> rule) {
        var f = new CountedFunction(integrand);
        Integral sum = Integrals.ZERO;
        for (Window window : Window.around(f, integrand.peaks(), tolerance)) {
            Integral part = rule.apply(f, window);
            sum = Integrals.add(
                    sum, new Integral(part.logValue(), part.error() + window.unavoidableError(tolerance), 0));
        }
        return new Integral(sum.logValue(), sum.error(), f.calls);
    }

    @Override
    public double applyAsDouble(double u) {
        calls++;
        return integrand.logValue(u);
    }

    long calls() {
        return calls;
    }
}
