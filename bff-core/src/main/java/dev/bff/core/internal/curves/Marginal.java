package dev.bff.core.internal.curves;

import dev.bff.api.Integral;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Likelihood;
import dev.bff.api.Peak;
import dev.bff.api.ScaleMixture;
import dev.bff.core.Setting;
import dev.bff.core.internal.numerics.Integrals;
import dev.bff.core.internal.priors.Contrast;
import dev.bff.core.internal.priors.ScaleProfile;
import dev.bff.core.internal.text.Digits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The mean of one likelihood ratio under one prior, at any ω: the Bayes factor against a point. For one thread. */
public final class Marginal {
    private static final Integral ONE = new Integral(0, 0, 0);

    private final Contrast contrast;
    private final Quadrature quadrature;
    private final Likelihood likelihood;
    private final List<Integer> signs;

    /** One for each side, or one for both together. */
    private final List<Kernel> kernels = new ArrayList<>();

    /** One for each kernel or for both, if the prior only stretches and the kernels are simple. */
    private final List<Function<double[], Integral[]>> sweeps = new ArrayList<>();

    private @Nullable PriorMeans means;

    public Marginal(Contrast contrast, Quadrature quadrature, Likelihood raw) {
        this.contrast = contrast;
        this.quadrature = quadrature;
        likelihood = contrast.origin() == 0 ? raw : Shifted.of(raw, contrast);
        signs = contrast.signs();
        ScaleProfile profile = contrast.placed().profile();
        boolean stretches = profile != null && profile.isSmoothWithOnePeak() && !contrast.isSplit();
        if (stretches && signs.size() == 2 && likelihood.shape() == Likelihood.Shape.BELL) {
            kernels.add(Kernel.ofBell(likelihood));
        } else {
            signs.forEach(sign -> kernels.add(Kernel.ofSide(likelihood, sign)));
        }
        if (profile != null && stretches && isSimple()) {
            List<ScaleMixture> mixtures = mixtures(profile);
            for (ScaleMixture mixture : mixtures) {
                sweeps.add(quadrature.integrator().sweep(mixture, quadrature.tolerance() / mixtures.size()));
            }
        }
    }

    private List<ScaleMixture> mixtures(ScaleProfile profile) {
        var first =
                new StudyMixture(kernels.get(0), kernels.size() < signs.size(), profile, contrast.scale(), quadrature);
        if (kernels.size() == 1) {
            return List.of(first);
        }
        var second = new StudyMixture(kernels.get(1), false, profile, contrast.scale(), quadrature);
        boolean firstRises = first.kernelPeak().isPresent();
        if ((firstRises && second.kernelPeak().isPresent())
                || kernels.get(0).levelsOff()
                || kernels.get(1).levelsOff()) {
            return List.of(first, second);
        }
        double multiplier = contrast.scale().noncentrality(1);
        return List.of(new BothSides(firstRises ? first : second, firstRises ? second : first, likelihood, multiplier));
    }

    /** The ratio about another origin than λ = 0. */
    private record Shifted(Likelihood raw, double origin, double base) implements Likelihood {
        static Shifted of(Likelihood raw, Contrast contrast) {
            double origin = contrast.scale().noncentrality(contrast.origin());
            double base = raw.logLikelihoodRatio(origin);
            if (!Double.isFinite(base)) {
                throw InvalidInputException.of(
                        "not-allowed",
                        Setting.NULL_VALUE,
                        "At null_value = " + Digits.exact(contrast.origin())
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
        public List<Peak> spikes() {
            return raw.spikes().stream()
                    .map(spike -> new Peak(spike.location() - origin, spike.width()))
                    .toList();
        }
    }

    private boolean isSimple() {
        for (Kernel kernel : kernels) {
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
                    .mapToObj(omega -> means().at(omega, false))
                    .toArray(Integral[]::new);
        }
        double[] scales = new double[omegas.length];
        int count = 0;
        boolean squared = contrast.scale().power() == 2;
        for (double omega : omegas) {
            if (omega != 0) {
                scales[count++] = contrast.placed().stretch() * (squared ? omega * omega : omega);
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
            means = new PriorMeans(contrast, quadrature, likelihood, landmarks(), onlyPeak());
        }
        return means;
    }

    /** Returns the ratio's peak in λ, or null if it has several, or levels off. */
    private @Nullable Peak onlyPeak() {
        if (!isSimple()
                || kernels.stream().anyMatch(Kernel::levelsOff)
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
        return contrast.scale()
                .effect(Math.exp(Math.max(
                        kernels.get(0).shoulder(),
                        kernels.get(kernels.size() - 1).shoulder())));
    }

    Terrain.Course course() {
        ScaleProfile profile = contrast.placed().profile();
        if (contrast.isSplit()) {
            return Terrain.Course.OPEN;
        }
        if (profile == null || !isSimple()) {
            return Terrain.Course.ANY;
        }
        if (top() <= 0) {
            return Terrain.Course.FALLING;
        }
        return profile.givesOnePeak() && kernels.size() == 1 && !kernels.get(0).levelsOff()
                ? Terrain.Course.ONE_PEAK
                : Terrain.Course.ANY;
    }
}
