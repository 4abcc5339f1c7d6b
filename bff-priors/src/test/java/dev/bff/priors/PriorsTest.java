package dev.bff.priors;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bff.api.Prior;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

/** Holds each built-in provider to the contract of its kind. */
class PriorsTest {
    @Nested
    class OfInverseMomentPrior extends PriorContract {
        OfInverseMomentPrior() {
            super(new InverseMomentPrior());
        }
    }

    @Nested
    class OfNormalMomentPrior extends PriorContract {
        OfNormalMomentPrior() {
            super(new NormalMomentPrior());
        }
    }

    @Nested
    class OfCauchyPrior extends PriorContract {
        OfCauchyPrior() {
            super(new CauchyPrior());
        }
    }

    @Nested
    class OfNormalPrior extends PriorContract {
        OfNormalPrior() {
            super(new NormalPrior());
        }
    }

    @Nested
    class OfInverseGammaPrior extends PriorContract {
        OfInverseGammaPrior() {
            super(new InverseGammaPrior());
        }
    }

    @Nested
    class OfGammaPrior extends PriorContract {
        OfGammaPrior() {
            super(new GammaPrior());
        }
    }

    @Nested
    class OfSquaredCauchyPrior extends PriorContract {
        OfSquaredCauchyPrior() {
            super(new SquaredCauchyPrior());
        }
    }

    @Nested
    class OfExponentialPrior extends PriorContract {
        OfExponentialPrior() {
            super(new ExponentialPrior());
        }
    }

    @Nested
    class OfPointPrior extends PriorContract {
        OfPointPrior() {
            super(new PointPrior());
        }
    }

    @Nested
    class OfShiftedNormalPrior extends PriorContract {
        OfShiftedNormalPrior() {
            super(new ShiftedNormalPrior());
        }
    }

    @Nested
    class OfShiftedTPrior extends PriorContract {
        OfShiftedTPrior() {
            super(new ShiftedTPrior());
        }
    }

    @Nested
    class OfUniformPrior extends PriorContract {
        OfUniformPrior() {
            super(new UniformPrior());
        }
    }

    @Test
    void noProviderIsLeftOut() {
        assertThat(ServiceLoader.load(Prior.class))
                .map(provider -> "Of" + provider.getClass().getSimpleName())
                .containsExactlyInAnyOrderElementsOf(Stream.of(getClass().getDeclaredClasses())
                        .map(Class::getSimpleName)
                        .toList());
    }
}
