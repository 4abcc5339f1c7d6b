package dev.bff.poolings;

import dev.bff.api.PooledStudy;
import dev.bff.api.SubModel;
import dev.bff.api.Unknown;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;

/**
 * The log likelihood of studies whose true effects are normal about means of their own: Σᵢ log E[LRᵢ(θ aᵢ + u bᵢ + τε)]. Here θ is the tested
 * effect, τ the first unknown, and u the second if there is one. A regression on the standard error has a = 1, and a moderator has b = 1.
 */
final class ShiftedMeans implements SubModel.LogLikelihood {
    private final List<PooledStudy> studies;
    private final double[] ofEffect;
    private final double[] ofUnknown;
    private final DoubleUnaryOperator[] blurred;
    private double tau = Double.NaN;

    private ShiftedMeans(List<PooledStudy> studies, double[] ofEffect, double[] ofUnknown) {
        this.studies = studies;
        this.ofEffect = ofEffect;
        this.ofUnknown = ofUnknown;
        blurred = new DoubleUnaryOperator[studies.size()];
    }

    static SubModel model(
            String name,
            List<Unknown> unknowns,
            List<PooledStudy> studies,
            ToDoubleFunction<PooledStudy> a,
            ToDoubleFunction<PooledStudy> b) {
        double[] ofEffect = studies.stream().mapToDouble(a).toArray();
        double[] ofUnknown = studies.stream().mapToDouble(b).toArray();
        return SubModel.remembering(name, unknowns, () -> new ShiftedMeans(studies, ofEffect, ofUnknown));
    }

    @Override
    public double at(double effect, double[] unknowns) {
        if (unknowns[0] != tau) {
            tau = unknowns[0];
            Arrays.setAll(blurred, i -> studies.get(i).blurred(tau));
        }
        double shift = unknowns.length > 1 ? unknowns[1] : 0;
        double sum = 0;
        for (int i = 0; i < blurred.length; i++) {
            sum += blurred[i].applyAsDouble(effect * ofEffect[i] + shift * ofUnknown[i]);
        }
        return sum;
    }
}
