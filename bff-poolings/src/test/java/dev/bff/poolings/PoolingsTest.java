package dev.bff.poolings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bff.api.EffectScale;
import dev.bff.api.Pooling;
import dev.bff.api.SubModel;
import dev.bff.api.Values;
import dev.bff.core.check.ProviderChecks;
import java.util.List;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds each built-in pooling to the contract of its kind. Their numbers need the engine's integrals, and are tested with those. */
class PoolingsTest {
    private static final EffectScale D = EffectScale.linear("own", "d", 1).withUsualHeterogeneity(0.15);

    static Stream<Pooling> poolings() {
        return ServiceLoader.load(Pooling.class).stream().map(ServiceLoader.Provider::get);
    }

    @ParameterizedTest
    @MethodSource("poolings")
    void itKeepsTheContract(Pooling pooling) {
        ProviderChecks.verify(pooling);
    }

    @Test
    void allAreFound() {
        assertThat(poolings().map(Pooling::id))
                .containsExactly("independent", "common", "random", "averaged", "multilevel");
    }

    @Test
    void theAverageHasThirtySixModelsInRobmaAndEighteenLikelihoodsHere() {
        List<SubModel> models = new AveragedEffects()
                .combine(Values.none().with(PublicationBias.KIND, 4), D)
                .models()
                .orElseThrow()
                .apply(List.of());
        assertThat(models).hasSize(18).allMatch(model -> model.rivalFor().isEmpty());
        for (String feature : List.of("bias", "heterogeneity")) {
            assertThat(models.stream()
                            .mapToDouble(model -> model.features().contains(feature) ? model.weight() : -model.weight())
                            .sum())
                    .isCloseTo(0, within(1e-15));
        }
    }

    @Test
    void theUsualScalesFollowTheUnit() {
        var fishersZ = new Conventions(Values.none(), D.withUsualHeterogeneity(0.075), List.of());
        var logRatio = new Conventions(Values.none(), D.asLogRatio().withUsualHeterogeneity(0.272), List.of());
        assertThat(new double[] {
                    new Conventions(Values.none(), D, List.of()).peese(),
                    fishersZ.peese(),
                    logRatio.peese(),
                    new Conventions(Values.none(), D, List.of()).effect(),
                    fishersZ.effect(),
                    logRatio.effect()
                })
                .containsExactly(5, 10, 2.757, 1, 0.5, 1.814);
    }
}
