package dev.bff.service;

import dev.bff.api.Distribution;
import dev.bff.api.EffectScale;
import dev.bff.api.Placement;
import dev.bff.api.Prior;
import dev.bff.api.PriorRequest;
import dev.bff.api.Support;
import dev.bff.core.BffModule;
import java.util.function.DoubleBinaryOperator;

/** A plug-in that gives one continuous density of the effect at each ω, and no hint of where its mass is. */
record OwnPrior(String id, DoubleBinaryOperator logDensity) implements Prior {
    static Service serving(String id, DoubleBinaryOperator logDensity) {
        return Service.create(BffModule.discovering().with(new OwnPrior(id, logDensity)));
    }

    @Override
    public String description() {
        return "a prior for tests";
    }

    @Override
    public Support support() {
        return Support.SIGNED;
    }

    @Override
    public Placement placement() {
        return Placement.SCALE;
    }

    @Override
    public Distribution distribution(PriorRequest request, EffectScale scale, double omega) {
        return Distribution.continuous(0, scale.noncentrality(1), effect -> logDensity.applyAsDouble(effect, omega));
    }
}
