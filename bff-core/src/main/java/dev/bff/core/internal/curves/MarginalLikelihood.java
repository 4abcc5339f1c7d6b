package dev.bff.core.internal.curves;

import dev.bff.api.Code;
import dev.bff.api.Integral;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Likelihood;
import dev.bff.api.Peak;
import dev.bff.api.ScaleMixture;
import dev.bff.core.Setting;
import dev.bff.core.internal.numerics.Integrals;
import dev.bff.core.internal.priors.Hypothesis;
import dev.bff.core.internal.priors.HypothesisPair;
import dev.bff.core.internal.priors.ScaleProfile;
import dev.bff.core.internal.text.Digits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The marginal likelihood m(ω) = ∫ LR(λ) π(λ | ω) dλ of one likelihood ratio LR under a prior π. Against a point null it is BF10.
 *
 * <p>Where ω only stretches a smooth prior, and LR has at most one peak on each side, the integrator sweeps the whole curve at
 * once. Otherwise each ω is integrated against its own prior, by {@link PriorMeans}. Either way each value carries the
 * integrator's estimate of its error. An instance is for one thread.
 */
public final class MarginalLikelihood {
    private static final Integral ONE = new Integral(0, 0, 0);

    private final HypothesisPair hypotheses;
    private final Quadrature quadrature;
    private final Likelihood likelihood;
    private final List<Integer> signs;

    /** One for each side, or one for both together. */
    private final List<LikelihoodKernel> kernels = new ArrayList<>();

    /** One for each kernel or for both, if the prior only stretches and the kernels are simple. */
    private final List<Function<double[], Integral[]>> sweeps = new ArrayList<>();

    private @Nullable PriorMeans means;

    public MarginalLikelihood(HypothesisPair hypotheses, Quadrature quadrature, Likelihood raw) {
        this.hypotheses = hypotheses;
        this.quadrature = quadrature;
        likelihood = hypotheses.origin() == 0 ? raw : Shifted.of(raw, hypotheses);
        signs = hypotheses.signs();
        ScaleProfile profile = hypotheses.placed().profile();
        boolean stretches = profile != null && profile.isSmoothWithOnePeak() && !hypotheses.isSplit();
        if (stretches && signs.size() == 2 && likelihood.shape() == Likelihood.Shape.BELL) {
            kernels.add(LikelihoodKernel.ofBell(likelihood));
        } else {
            signs.forEach(sign -> kernels.add(LikelihoodKernel.ofSide(likelihood, sign)));
        }
        if (profile != null && stretches && isSimple()) {
            List<ScaleMixture> mixtures = mixtures(profile);
            for (ScaleMixture mixture : mixtures) {
                sweeps.add(quadrature.integrator().sweep(mixture, quadrature.tolerance() / mixtures.size()));
            }
        }
    }

    private List<ScaleMixture> mixtures(ScaleProfile profile) {
        var first = new StudyMixture(
                kernels.get(0), kernels.size() < signs.size(), profile, hypotheses.scale(), quadrature);
        if (kernels.size() == 1) {
            return List.of(first);
        }
        var second = new StudyMixture(kernels.get(1), false, profile, hypotheses.scale(), quadrature);
        boolean firstRises = first.kernelPeak().isPresent();
        if ((firstRises && second.kernelPeak().isPresent())
                || kernels.get(0).levelsOff()
                || kernels.get(1).levelsOff()) {
            return List.of(first, second);
        }
        double multiplier = hypotheses.scale().noncentrality(1);
        return List.of(new BothSides(firstRises ? first : second, firstRises ? second : first, likelihood, multiplier));
    }

    /** The ratio about another origin than λ = 0. */
    private record Shifted(Likelihood raw, double origin, double base) implements Likelihood {
        static Shifted of(Likelihood raw, HypothesisPair hypotheses) {
            double origin = hypotheses.scale().noncentrality(hypotheses.origin());
            double base = raw.logLikelihoodRatio(origin);
            if (!Double.isFinite(base)) {
                throw InvalidInputException.of(
                        Code.NOT_ALLOWED,
                        Setting.NULL_VALUE,
                        "At null_value = " + Digits.exact(hypotheses.origin())
                                + " the data are impossible, so BF10 is infinite: check its unit.");
            }
            return new Shifted(raw, origin, base);
        }

        @Override
        public double logLikelihoodRatio(double noncentrality) {
            return raw.logLikelihoodRatio(origin + noncentrality) - base;
        }

        @Override
        public Shape shape() {
            return raw.shape() == Shape.ANY ? Shape.ANY : Shape.ONE_PEAK;
        }

        @Override
        public double reach() {
            return raw.reach() + Math.abs(origin);
        }

        @Override
        public List<Peak> spikes() {
            return raw.spikes().stream()
                    .map(spike -> new Peak(spike.location() - origin, spike.width()))
                    .toList();
        }
    }

    private boolean isSimple() {
        for (LikelihoodKernel kernel : kernels) {
            if (!kernel.outline().simple()) {
                return false;
            }
        }
        return true;
    }

    /** Returns the ratio, in λ as measured from the origin. */
    public Likelihood likelihood() {
        return likelihood;
    }

    /** Returns the name of the way in which the integrals are taken, for the log. */
    String path() {
        return sweeps.isEmpty() ? "each ω against its own prior" : "one sweep over the prior's scales";
    }

    Integral[] at(double[] omegas) {
        if (sweeps.isEmpty()) {
            return Arrays.stream(omegas)
                    .mapToObj(omega -> means().at(omega, Hypothesis.H1))
                    .toArray(Integral[]::new);
        }
        double[] scales = new double[omegas.length];
        int count = 0;
        boolean squared = hypotheses.scale().power() == 2;
        for (double omega : omegas) {
            if (omega != 0) {
                scales[count++] = hypotheses.placed().stretch() * (squared ? omega * omega : omega);
            }
        }
        if (count == omegas.length) {
            return swept(scales);
        }
        Integral[] positive = swept(Arrays.copyOf(scales, count));
        Integral[] all = new Integral[omegas.length];
        for (int i = 0, next = 0; i < all.length; i++) {
            all[i] = omegas[i] == 0 ? ONE : positive[next++];
        }
        return all;
    }

    private Integral[] swept(double[] scales) {
        Integral[] first = sweeps.get(0).apply(scales);
        if (sweeps.size() == 1) {
            return first;
        }
        Integral[] second = sweeps.get(1).apply(scales);
        Arrays.setAll(first, i -> Integrals.mean(first[i], second[i]));
        return first;
    }

    /** Returns the way to the mean under any part of the prior. */
    PriorMeans means() {
        if (means == null) {
            means = new PriorMeans(hypotheses, quadrature, likelihood, landmarks(), onlyPeak());
        }
        return means;
    }

    /** Returns the ratio's peak in λ, or null if it has several, or levels off. */
    private @Nullable Peak onlyPeak() {
        if (!isSimple()
                || kernels.stream().anyMatch(LikelihoodKernel::levelsOff)
                || kernels.stream().filter(kernel -> kernel.top() > 1e-9).count() > 1) {
            return null;
        }
        int side = kernels.get(0).shoulder() > kernels.get(kernels.size() - 1).shoulder() ? 0 : kernels.size() - 1;
        Peak landmark = kernels.get(side).landmarks(signs.get(side)).get(0);
        return landmark.location() == 0 ? new Peak(0, landmark.width() / 3) : landmark;
    }

    /** Returns where the likelihood has its mass, in λ. */
    public List<Peak> landmarks() {
        var landmarks = new ArrayList<Peak>();
        for (int i = 0; i < signs.size(); i++) {
            landmarks.addAll(kernels.get(Math.min(i, kernels.size() - 1)).landmarks(signs.get(i)));
        }
        return landmarks;
    }

    /** Returns the log ratio at which one side levels off; negative infinity if it does not. */
    public double plateau(int sign) {
        return signs.contains(sign)
                ? kernels.get(Math.min(signs.indexOf(sign), kernels.size() - 1))
                        .outline()
                        .plateau()
                : Double.NEGATIVE_INFINITY;
    }

    /** Returns the highest log ratio. */
    double top() {
        return Math.max(kernels.get(0).top(), kernels.get(kernels.size() - 1).top());
    }

    /** Returns the effect near which the likelihood dies out or levels off. */
    double reach() {
        return hypotheses
                .scale()
                .effect(Math.exp(Math.max(
                        kernels.get(0).shoulder(),
                        kernels.get(kernels.size() - 1).shoulder())));
    }

    SearchRange.Course course() {
        ScaleProfile profile = hypotheses.placed().profile();
        if (hypotheses.isSplit()) {
            return SearchRange.Course.OPEN;
        }
        if (profile == null || !isSimple()) {
            return SearchRange.Course.ANY;
        }
        if (top() <= 0) {
            return SearchRange.Course.FALLING;
        }
        return profile.givesOnePeak() && kernels.size() == 1 && !kernels.get(0).levelsOff()
                ? SearchRange.Course.ONE_PEAK
                : SearchRange.Course.ANY;
    }
}
