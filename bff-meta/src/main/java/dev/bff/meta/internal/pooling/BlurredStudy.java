package dev.bff.meta.internal.pooling;

import dev.bff.api.Distribution;
import dev.bff.api.Integral;
import dev.bff.api.Integrator;
import dev.bff.api.Likelihood;
import dev.bff.api.Peak;
import dev.bff.core.IntegrationException;
import dev.bff.core.Study;
import dev.bff.core.integrate.GaussKronrodIntegrator;
import dev.bff.core.internal.curves.LikelihoodOutline;
import dev.bff.core.internal.numerics.Expectation;
import dev.bff.core.internal.numerics.Frame;
import dev.bff.core.internal.numerics.Interpolant;
import dev.bff.core.internal.numerics.LineRule;
import dev.bff.core.internal.text.Digits;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * One study's likelihood ratio when its true effect is normal about a mean μ: μ ↦ log E[LR(μ + τε)], with ε standard normal.
 *
 * <p>z and t have closed forms. For other tests the mean is a trapezoid sum, on a {@link BlurLattice} if that reaches, or else
 * by a {@link LineRule} about the integrand's mode, in a variable that is linear there and logarithmic far out. Both hold its error to
 * about 1e-12. Adaptive Gauss–Kronrod quadrature serves a ratio with several peaks. "Blur" is τ in the unit of λ.
 */
final class BlurredStudy implements Blurred {
    private static final Integrator FALLBACK = new GaussKronrodIntegrator();
    private static final Interpolant.Allowance ALLOWANCE = new Interpolant.Allowance(2e-13, 2e-14);

    /** The sums at twice the step may differ by this. The error at the step itself is about its square. */
    static final double COARSE_ERROR = 1e-6;

    /** The variable is linear for about so many widths. */
    private static final double LINEAR = 4;

    private final Likelihood likelihood;
    private final double multiplier;
    private final LikelihoodOutline outline;
    private final double peak;
    private final Frame frame;
    private final DoubleUnaryOperator logRatio;
    private final boolean closed;
    private final Optional<NormalProduct.Estimate> normal;
    private final @Nullable StepApproximation plateau;
    private final @Nullable BlurLattice lattice;

    BlurredStudy(Study study) {
        this(study.likelihood(), JointLikelihood.multiplier(study));
    }

    /** Takes a ratio in λ, and λ at an effect of 1. */
    BlurredStudy(Likelihood likelihood, double multiplier) {
        this.likelihood = likelihood;
        this.multiplier = multiplier;
        outline = new LikelihoodOutline(likelihood, true);
        peak = outline.peak();
        frame = outline.frame();
        closed = likelihood.blurred(1).isPresent();
        normal = Clusters.exactly(likelihood)
                .filter(fitted -> closed && isTheSame(fitted, likelihood))
                .map(fitted -> new NormalProduct.Estimate(
                        fitted.centre() / multiplier, 1 / (multiplier * Math.sqrt(fitted.precision()))));
        logRatio =
                Interpolant.of(likelihood::logLikelihoodRatio, new Frame(frame.centre(), 2 * frame.width()), ALLOWANCE);
        lattice = closed ? null : new BlurLattice(logRatio, frame);
        plateau = Double.isInfinite(peak) && outline.hasOneHump()
                ? new StepApproximation(likelihood::logLikelihoodRatio, frame, Math.signum(peak))
                : null;
    }

    /** A fitted parabola stands in for the ratio only if it has all its digits, at its peak and far from it. */
    private static boolean isTheSame(Clusters.Normal fitted, Likelihood likelihood) {
        return DoubleStream.of(fitted.centre(), -1e6, 1e6).allMatch(lambda -> {
            double own = likelihood.logLikelihoodRatio(lambda);
            return Math.abs(fitted.logLikelihoodRatio(lambda) - own) <= 1e-15 * (1 + Math.abs(own));
        });
    }

    /** Returns where the ratio has its mass, in the effect's unit. */
    Frame frame() {
        return new Frame(frame.centre() / multiplier, frame.width() / multiplier);
    }

    boolean hasOneHump() {
        return outline.hasOneHump();
    }

    /** Tells whether the ratio is known to fall in the end, towards effects of this sign: past its one peak, or away from its plateau. */
    boolean fallsTowards(int side) {
        return plateau == null
                ? likelihood.shape() != Likelihood.Shape.ANY && Double.isFinite(peak)
                : side * peak < 0 && !outline.levelsOff(side);
    }

    boolean hasClosedForm() {
        return closed;
    }

    /** Returns the estimate and its standard error, if the likelihood is exactly normal. */
    Optional<NormalProduct.Estimate> asNormal() {
        return normal;
    }

    @Override
    public DoubleUnaryOperator at(double tau) {
        double blur = multiplier * tau;
        DoubleUnaryOperator inLambda;
        if (tau == 0) {
            inLambda = likelihood::logLikelihoodRatio;
        } else {
            inLambda = closed ? likelihood.blurred(blur).orElseThrow() : lambda -> integrate(lambda, blur);
        }
        return mean -> inLambda.applyAsDouble(multiplier * mean);
    }

    private double integrate(double mean, double blur) {
        if (Double.isNaN(peak) && outline.hasOneHump()) {
            return 0;
        }
        double far = plateau == null ? Double.NaN : plateau.blurred(mean, blur);
        if (!Double.isNaN(far)) {
            return far;
        }
        double logConstant = -Math.log(blur * Math.sqrt(2 * Math.PI));
        double sum = lattice != null && outline.hasOneHump() ? lattice.logIntegral(mean, blur) : Double.NaN;
        if (Double.isNaN(sum) && outline.hasOneHump()) {
            // Under a wide blur, the rise to a plateau is a sharp step beside a broad mode, and needs the nodes more.
            boolean atStep = plateau != null && plateau.isSharp(mean, blur);
            Peak mode = atStep ? new Peak(0, frame.width()) : mode(mean, blur);
            sum = sum(mean, blur, mode);
        }
        return Double.isNaN(sum) ? adaptively(mean, blur) : sum + logConstant;
    }

    /** Offsets are measured from the narrower factor's centre, which needs their digits. */
    private double anchor(double mean, double blur) {
        return blur > frame.width() ? frame.centre() : mean;
    }

    private double logIntegrand(double mean, double blur, double offset) {
        double anchor = anchor(mean, blur);
        double standard = (anchor - mean + offset) / blur;
        return logRatio.applyAsDouble(anchor + offset) - 0.5 * standard * standard;
    }

    /** Returns the integrand's peak as an offset from the anchor, by Newton's method inside a bracket. */
    private Peak mode(double mean, double blur) {
        double share = blur * blur / (blur * blur + frame.width() * frame.width());
        double anchor = anchor(mean, blur);
        double low = Math.min(mean, peak) - anchor;
        double high = Math.max(mean, peak) - anchor;
        double rest = frame.width() * frame.width() / (blur * blur + frame.width() * frame.width());
        double offset = Math.max(low, Math.min(high, share * (frame.centre() - anchor) + rest * (mean - anchor)));
        double width = frame.width() * Math.sqrt(share);
        for (int step = 0; step < 80; step++) {
            double left = logIntegrand(mean, blur, offset - width);
            double right = logIntegrand(mean, blur, offset + width);
            double curvature = Math.max(
                    (2 * logIntegrand(mean, blur, offset) - left - right) / (width * width), 1 / (blur * blur));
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

    /** Returns the log of the trapezoid sum, or NaN if it does not converge. */
    private double sum(double mean, double blur, Peak mode) {
        double top = logIntegrand(mean, blur, mode.location());
        if (Math.abs(top) > 1e9) {
            // Rounding hides the shape, and such a value only has to show that its τ holds no mass.
            return top + Math.log(mode.width() * Math.sqrt(2 * Math.PI));
        }
        // One unit of v is half a width at the mode.
        return Math.log(0.5 * mode.width())
                + new LineRule(COARSE_ERROR * COARSE_ERROR).of(v -> {
                    double grown = Math.exp(0.5 * v / LINEAR);
                    double offset = mode.location() + mode.width() * LINEAR * 0.5 * (grown - 1 / grown);
                    return logIntegrand(mean, blur, offset) + Math.log(0.5 * (grown + 1 / grown));
                });
    }

    private double adaptively(double mean, double blur) {
        Distribution normal = Distribution.continuous(mean, blur, y -> -0.5 * (y * y + Math.log(2 * Math.PI)));
        Integral integral = new Expectation(logRatio, outline.landmarks(), FALLBACK, 1e-12).over(normal);
        if (!integral.meets(1e-10)) {
            throw IntegrationException.missed(
                    "a study's likelihood at τ = " + Digits.rounded(blur / multiplier, 3), integral, FALLBACK, 1e-10);
        }
        return integral.logValue();
    }
}
