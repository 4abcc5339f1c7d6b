package dev.bff.meta;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bff.api.Code;
import dev.bff.core.Analysis;
import dev.bff.core.Bff;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A value that a pool does not obey is never dropped in silence. */
class DroppedSettingsTest {
    private static final Bff ENGINE = Bff.create();

    private static List<String> dropped(Analysis ofStudies, String pooling, Analysis settings) {
        List<Pool.Member> members = Stream.of(0.3, 0.1, 0.5)
                .map(d -> Pool.Member.of(
                        "d " + d, ofStudies.with(Map.of("d", d, "se", 0.15)).study(), Map.of()))
                .toList();
        return Pool.of(members, ENGINE.pooling(pooling), settings).doubts().stream()
                .filter(doubt -> doubt.is(Code.INPUT_NOT_USED))
                .flatMap(doubt -> doubt.input().stream())
                .toList();
    }

    @ParameterizedTest
    @CsvSource({
        "prior, cauchy",
        "alternative, less",
        "integrator, gauss-kronrod",
        "nu, 3",
        "null_value, 0.1",
        "tolerance, 1e-5"
    })
    void aStudysSettingAmongThePoolsIsNamed(String name, String value) {
        Analysis set = ENGINE.analysis().with(name, value);
        assertThat(dropped(ENGINE.analysis(), "random", set)).containsExactly(name);
        assertThat(dropped(set, "random", set)).isEmpty();
    }

    @Test
    void soIsABiasOnTheStudiesOrAValueThatTheModelDoesNotRead() {
        Analysis biased = ENGINE.analysis().with("bias", "pet");
        assertThat(dropped(biased, "random", ENGINE.analysis())).containsExactly("bias");
        assertThat(dropped(ENGINE.analysis(), "independent", ENGINE.analysis().with("pet_scale", 2)))
                .containsExactly("pet_scale");
        assertThat(dropped(ENGINE.analysis(), "random", biased)).isEmpty();
    }

    @Test
    void aValueThatTheStudiesHaveAnywayIsNot() {
        assertThat(dropped(ENGINE.analysis(), "random", ENGINE.analysis().prior("inverse-moment")))
                .isEmpty();
    }
}
