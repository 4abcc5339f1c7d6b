package dev.bff.core;

import dev.bff.api.Integral;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Likelihood;
import dev.bff.api.Peak;
import dev.bff.api.Support;
import dev.bff.core.internal.Digits;
import dev.bff.core.internal.Expectation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Evaluates one likelihood under one model. */
final class StudyEvaluator implements Evaluator {
    private static final Integral ONE = new Integral(0, 0, 0);

    private final Model model;
    private final DoubleUnaryOperator logRatio;
    private final List<Integer> signs;
    private final List<Kernel> kernels = new ArrayList<>();
    private final @Nullable Function<double[], Integral[]> sweep;

    StudyEvaluator(Model model, Likelihood likelihood) {
        this.model = model;
        logRatio = likelihood::logLikelihoodRatio;
        signs = model.test().support() == Support.SIGNED ? model.alternative().signs() : List.of(1);
        ScaleProfile profile = model.placed().profile();
        boolean mixture = profile != null && profile.isSmoothWithOnePeak();
        if (mixture && signs.size() == 2) {
            kernels.add(new Kernel(likelihood::logTwoSidedRatio));
        } else {
            signs.forEach(sign -> kernels.add(new Kernel(sign > 0 ? logRatio : size -> logRatio.applyAsDouble(-size))));
        }
        sweep = profile != null && mixture
                ? model.integrator().sweep(new StudyMixture(kernels.get(0), profile, model), model.tolerance())
                : null;
    }

    @Override
    public Integral[] at(double[] omegas, Demand demand) {
        model.engine().workers().checkCancelled();
        for (double omega : omegas) {
            model.checkEffect(omega);
        }
        Integral[] integrals = sweep == null
                ? Arrays.stream(omegas).mapToObj(this::general).toArray(Integral[]::new)
                : swept(sweep, omegas);
        if (demand != Demand.NONE && !model.integrator().isApproximate()) {
            for (int i = 0; i < omegas.length; i++) {
                Integral integral = integrals[i];
                if (!integral.meets(model.tolerance())
                        && !(demand == Demand.SEARCH && integral.error() <= 1e-13 * top())) {
                    throw IntegrationException.missed(
                            "BF10 at ω = " + Digits.rounded(omegas[i], 6),
                            integral,
                            model.integrator(),
                            model.tolerance());
                }
            }
        }
        return integrals;
    }

    private Integral[] swept(Function<double[], Integral[]> along, double[] omegas) {
        double[] scales = new double[omegas.length];
        int count = 0;
        boolean squared = model.effectScale().power() == 2;
        for (double omega : omegas) {
            if (omega != 0) {
                scales[count++] = model.placed().stretch() * (squared ? omega * omega : omega);
            }
        }
        if (count == omegas.length) {
            return along.apply(scales);
        }
        Integral[] positive = along.apply(Arrays.copyOf(scales, count));
        Integral[] all = new Integral[omegas.length];
        for (int i = 0, next = 0; i < all.length; i++) {
            all[i] = omegas[i] == 0 ? ONE : positive[next++];
        }
        return all;
    }

    private Integral general(double omega) {
        model.engine().workers().checkCancelled();
        PlacedPrior.Cut cut = model.placed().at(omega, model.effectScale(), model.alternative());
        Integral integral = new Expectation(logRatio, landmarks(), model.integrator(), 0.5 * model.tolerance())
                .over(cut.distribution());
        if (!Double.isFinite(integral.logValue())) {
            throw new InvalidInputException(
                    Setting.OMEGA,
                    "At ω = " + Digits.exact(omega)
                            + " the data are impossible under H1, so BF10 is 0 and has no log.");
        }
        return new Integral(integral.logValue(), integral.error() + cut.error(), integral.evaluations());
    }

    DoubleUnaryOperator logRatio() {
        return logRatio;
    }

    /** Returns where the likelihood has its mass, in λ. */
    List<Peak> landmarks() {
        var landmarks = new ArrayList<Peak>();
        for (int i = 0; i < signs.size(); i++) {
            landmarks.add(kernels.get(Math.min(i, kernels.size() - 1)).landmark(signs.get(i)));
        }
        return landmarks;
    }

    private double top() {
        return Math.max(kernels.get(0).top(), kernels.get(kernels.size() - 1).top());
    }

    @Override
    public Terrain terrain() {
        double shoulder = Math.max(
                kernels.get(0).shoulder(), kernels.get(kernels.size() - 1).shoulder());
        double high = model.effectScale().effect(Math.exp(shoulder));
        ScaleProfile profile = model.placed().profile();
        return new Terrain(
                1e-5 * high,
                high,
                high,
                model.largestEffect(),
                model.prior().isDirectional() ? signs : List.of(1),
                profile != null && profile.givesOnePeak(),
                profile == null || top() > 0,
                0.1 * model.tolerance());
    }
}
