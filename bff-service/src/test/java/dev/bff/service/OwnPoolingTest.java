package dev.bff.service;

import static dev.bff.service.Calls.assertClose;
import static dev.bff.service.Calls.json;
import static dev.bff.service.Calls.number;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bff.api.Combination;
import dev.bff.api.EffectScale;
import dev.bff.api.Pooling;
import dev.bff.api.Values;
import dev.bff.core.Analysis;
import dev.bff.core.BffModule;
import dev.bff.core.check.ProviderChecks;
import dev.bff.meta.Pool;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class OwnPoolingTest {
    /** Raises the studies' joint likelihood to a power, and adds a constant to its log. */
    private record Tempered(double power, double offset) implements Pooling {
        @Override
        public String id() {
            return "tempered";
        }

        @Override
        public String description() {
            return "a pooling for tests";
        }

        @Override
        public Combination combine(Values values, EffectScale scale) {
            return Combination.joint(studies -> effect -> offset
                    + power
                            * studies.stream()
                                    .mapToDouble(study -> study.logLikelihoodRatio(effect))
                                    .sum());
        }
    }

    @Test
    void aQuarterOfTheLogLikelihoodIsTwiceTheStandardErrors() {
        Service service = Service.create(BffModule.discovering().with(new Tempered(0.25, 0)));
        String values = "omega=0.3 leave_one_out cumulative model=";
        JsonNode own = json(service, "meta", values + "tempered", "estimate,se\n0.5,0.1\n0.2,0.15\n0.3,0.05");
        JsonNode common = json("meta", values + "common", "estimate,se\n0.5,0.2\n0.2,0.3\n0.3,0.1");

        for (String path : List.of(
                "/curves/0/points/0/log_bf10",
                "/studies/0/leave_one_out_log_bf10",
                "/studies/1/cumulative_log_bf10",
                "/posteriors/0/mean")) {
            assertClose(number(own, path), number(common, path));
        }
    }

    @Test
    void theChecksPassSoundPoolingsAndCatchAWrongRatio() {
        Calls.SERVICE.engine().poolings().forEach(ProviderChecks::verify);
        ProviderChecks.verify(new Tempered(0.25, 0));

        assertThatThrownBy(() -> ProviderChecks.verify(new Tempered(0.25, 0.1))).hasMessageContaining("log LR(0)");
    }

    @Test
    void studiesMadeInMemoryAreOrderedAndGroupedByTheirColumns() {
        Analysis analysis = Calls.SERVICE.engine().test("z-one-sample").with("n", 30);
        List<Pool.Member> members = Stream.of("10", "9", "100")
                .map(dose -> Pool.Member.of(
                        dose + " mg",
                        analysis.with("z", 2).study(),
                        Map.of("dose", dose, "site", dose.substring(0, 1))))
                .toList();
        Pool pool = Pool.of(members, new Tempered(1, 0), analysis);

        assertThat(pool.orderedBy("dose").members()).map(Pool.Member::label).containsExactly("9 mg", "10 mg", "100 mg");
        assertThat(pool.subgroups("site").get("1").members())
                .map(Pool.Member::label)
                .containsExactly("10 mg", "100 mg");
    }
}
