package dev.bff.poolings;

import dev.bff.api.BuiltIn;
import dev.bff.api.Combination;
import dev.bff.api.EffectScale;
import dev.bff.api.NamedProvider;
import dev.bff.api.Parameter;
import dev.bff.api.PooledStudy;
import dev.bff.api.Pooling;
import dev.bff.api.Support;
import dev.bff.api.TestStatistic;
import dev.bff.api.Values;
import java.util.List;

/** A pooling whose true effects are equal or normal, and which takes a bias and moderators. */
abstract class NormalEffects extends NamedProvider implements Pooling, BuiltIn {
    private final Variation variation;

    NormalEffects(String id, String description, Variation variation) {
        super(id, description, variation.parameters().toArray(Parameter[]::new));
        this.variation = variation;
    }

    @Override
    public boolean takes(TestStatistic test) {
        return variation == Variation.COMMON || test.support() == Support.SIGNED;
    }

    @Override
    public Combination combine(Values values, EffectScale scale) {

        return combine(values, scale, List.of());
    }

    @Override
    public Combination combine(Values values, EffectScale scale, List<PooledStudy> studies) {
        return new Composition(variation, values, scale, studies).combination();
    }
}
