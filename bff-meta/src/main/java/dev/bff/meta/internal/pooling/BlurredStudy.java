package dev.bff.meta.internal.pooling;

import dev.bff.api.Distribution;
import dev.bff.api.Integral;
import dev.bff.api.Integrator;
import dev.bff.api.Likelihood;
import dev.bff.api.Peak;
import dev.bff.core.IntegrationException;
import dev.bff.core.Study;
import dev.bff.core.integrate.GaussKronrodIntegrator;
import dev.bff.core.internal.curves.Landscape;
import dev.bff.core.internal.numerics.Expectation;
import dev.bff.core.internal.numerics.Interpolant;
import dev.bff.core.internal.numerics.TrapezoidParts;
import dev.bff.core.internal.text.Digits;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One study's blurred likelihood, in the unit of the effect. Where neither a closed form nor the lattice serves, it is a
 * trapezoid sum about the
 * integrand's mode, in a variable that is linear there and logarithmic far out, so that slow tails cost few nodes.
 */
final class BlurredStudy implements Blurred {
    private static final Integrator FALLBACK = new GaussKronrodIntegrator();
    private static final Interpolant.Allowance ALLOWANCE = new Interpolant.Allowance(2e-13, 2e-14);

    /** The sums at twice the step may differ by this. The error at the step itself is about its square. */
    static final double COARSE_ERROR = 1e-6;

    /** The variable is linear for about so many widths. */
    private static final double LINEAR = 4;

    private static final int MOST_NODES = 2000;

    private final Likelihood likelihood;
    private final double multiplier;
    private final Landscape landscape;
    private final double peak;
    private final Peak frame;
    private final DoubleUnaryOperator logRatio;
    private final boolean closed;
    private final @Nullable Step plateau;
    private final @Nullable BlurLattice lattice;

    BlurredStudy(Study study) {
        likelihood = study.likelihood();
        multiplier = Joint.multiplier(study);
        landscape = new Landscape(likelihood, true);
        peak = landscape.peak();
        frame = landscape.frame();
        closed = likelihood.blurred(1).isPresent();
        logRatio = Interpolant.of(
                likelihood::logLikelihoodRatio, new Peak(frame.location(), 2 * frame.width()), ALLOWANCE);
        lattice = closed ? null : new BlurLattice(logRatio, frame);
        plateau = Double.isInfinite(peak) && landscape.hasOneHump()
                ? new Step(likelihood::logLikelihoodRatio, frame, Math.signum(peak))
                : null;
    }

    /** Returns the rough estimate of the effect, and its standard error. */
    Peak estimate() {
        return new Peak(frame.location() / multiplier, frame.width() / multiplier);
    }

    boolean hasOneHump() {
        return landscape.hasOneHump();
    }

    boolean hasClosedForm() {
        return closed;
    }

    @Override
    public DoubleUnaryOperator at(double tau) {
        double spread = multiplier * tau;
        DoubleUnaryOperator inLambda;
        if (tau == 0) {
            inLambda = likelihood::logLikelihoodRatio;
        } else {
            inLambda = closed ? likelihood.blurred(spread).orElseThrow() : lambda -> integrate(lambda, spread);
        }
        return mean -> inLambda.applyAsDouble(multiplier * mean);
    }

    private double integrate(double mean, double spread) {
        if (Double.isNaN(peak) && landscape.hasOneHump()) {
            return 0;
        }
        double far = plateau == null ? Double.NaN : plateau.blurred(mean, spread);
        if (!Double.isNaN(far)) {
            return far;
        }
        double logConstant = -Math.log(spread * Math.sqrt(2 * Math.PI));
        double sum = lattice != null && landscape.hasOneHump() ? lattice.logIntegral(mean, spread) : Double.NaN;
        if (Double.isNaN(sum) && landscape.hasOneHump()) {
            // Under a wide blur, the rise to a plateau is a sharp step beside a broad mode, and needs the nodes more.
            boolean atStep = plateau != null && plateau.isSharp(mean, spread);
            Peak mode = atStep ? new Peak(0, frame.width()) : mode(mean, spread);
            for (double step = 0.5; step > 0.01 && Double.isNaN(sum); step /= 2) {
                sum = sum(mean, spread, mode, step);
            }
        }
        return Double.isNaN(sum) ? adaptively(mean, spread) : sum + logConstant;
    }

    /** Offsets are measured from the narrower factor's centre, which needs their digits. */
    private double anchor(double mean, double spread) {
        return spread > frame.width() ? frame.location() : mean;
    }

    private double logIntegrand(double mean, double spread, double offset) {
        double anchor = anchor(mean, spread);
        double standard = (anchor - mean + offset) / spread;
        return logRatio.applyAsDouble(anchor + offset) - 0.5 * standard * standard;
    }

    /** Returns the integrand's peak as an offset from the anchor, by Newton's method inside a bracket. */
    private Peak mode(double mean, double spread) {
        double share = spread * spread / (spread * spread + frame.width() * frame.width());
        double anchor = anchor(mean, spread);
        double low = Math.min(mean, peak) - anchor;
        double high = Math.max(mean, peak) - anchor;
        double rest = frame.width() * frame.width() / (spread * spread + frame.width() * frame.width());
        double offset = Math.max(low, Math.min(high, share * (frame.location() - anchor) + rest * (mean - anchor)));
        double width = frame.width() * Math.sqrt(share);
        for (int step = 0; step < 80; step++) {
            double left = logIntegrand(mean, spread, offset - width);
            double right = logIntegrand(mean, spread, offset + width);
            double curvature = Math.max(
                    (2 * logIntegrand(mean, spread, offset) - left - right) / (width * width), 1 / (spread * spread));
            double move = (right - left) / (2 * width * curvature);
            double fitted = 1 / Math.sqrt(curvature);
            if (Math.abs(move) < fitted && Math.abs(fitted - width) < 0.3 * width) {
                return new Peak(offset + move, fitted);
            }
            low = move > fitted ? offset : low;
            high = move < -fitted ? offset : high;
            offset = offset + move >= low - fitted && offset + move <= high + fitted
                    ? offset + move
                    : 0.5 * (low + high);
            width = Math.sqrt(width * fitted);
        }
        return new Peak(offset, width);
    }

    /** Returns the log of the trapezoid sum, or NaN if the step is too coarse. */
    private double sum(double mean, double spread, Peak mode, double step) {
        double top = logIntegrand(mean, spread, mode.location());
        if (Math.abs(top) > 1e9) {
            // Rounding hides the shape, and such a value only has to show that its τ holds no mass.
            return top + Math.log(mode.width() * Math.sqrt(2 * Math.PI));
        }
        double[] parts = new double[TrapezoidParts.COUNT];
        parts[0] = 1;
        double total = 1;
        double growth = Math.exp(step / LINEAR);
        for (int side = -1; side <= 1; side += 2) {
            double grown = 1;
            double term = 1;
            for (int node = 1; term > 1e-15 * total; node++) {
                grown *= growth;
                double offset = mode.location() + side * mode.width() * LINEAR * 0.5 * (grown - 1 / grown);
                term = Math.exp(logIntegrand(mean, spread, offset) - top) * 0.5 * (grown + 1 / grown);
                parts[(side * node) & (TrapezoidParts.COUNT - 1)] += term;
                total += term;
                if (node > MOST_NODES) {
                    return Double.NaN;
                }
            }
        }
        return TrapezoidParts.haveConverged(parts, COARSE_ERROR + 1e-12 * Math.abs(top))
                ? top + Math.log(total * step * mode.width())
                : Double.NaN;
    }

    private double adaptively(double mean, double spread) {
        Distribution normal = Distribution.continuous(mean, spread, y -> -0.5 * (y * y + Math.log(2 * Math.PI)));
        Integral integral = new Expectation(logRatio, landscape.landmarks(), FALLBACK, 1e-12).over(normal);
        if (!integral.meets(1e-10)) {
            throw IntegrationException.missed(
                    "a study's likelihood at τ = " + Digits.rounded(spread / multiplier, 3), integral, FALLBACK, 1e-10);
        }
        return integral.logValue();
    }
}
