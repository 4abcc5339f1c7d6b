package dev.bff.service;

import static dev.bff.service.Calls.assertClose;
import static dev.bff.service.Calls.first;
import static dev.bff.service.Calls.json;
import static dev.bff.service.Calls.number;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bff.api.Combination;
import dev.bff.api.Design;
import dev.bff.api.Distribution;
import dev.bff.api.EffectScale;
import dev.bff.api.InvalidInputException;
import dev.bff.api.NamedProvider;
import dev.bff.api.NamedTest;
import dev.bff.api.Parameter;
import dev.bff.api.PooledStudy;
import dev.bff.api.Pooling;
import dev.bff.api.StatisticFamily;
import dev.bff.api.SubModel;
import dev.bff.api.Unknown;
import dev.bff.api.Values;
import dev.bff.core.BffModule;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A plug-in's parameters: their kinds, their owners, and their names beside bff's own. */
class OwnParametersTest {
    private static final String TABLE = "t,n,p,w\n2.1,30,,1\n1.2,40,,3";

    /** One shared effect, with each likelihood to a power: the product of its parameters, and of a column. */
    private static final class Powered extends NamedProvider implements Pooling {
        private final int unknowns;

        Powered(int unknowns, Parameter... parameters) {
            super("mine", "a pooling for tests", parameters);
            this.unknowns = unknowns;
        }

        @Override
        public Combination combine(Values values, EffectScale scale) {
            Distribution flat = Distribution.continuous(0, 1, x -> 0).between(0, 1);
            return Combination.ofModels(studies -> List.of(SubModel.of(
                    "powered",
                    IntStream.range(0, unknowns)
                            .mapToObj(i -> Unknown.of("u" + i, "idle", flat))
                            .toList(),
                    (effect, idle) -> studies.stream()
                            .mapToDouble(study ->
                                    power(values, study) * study.likelihood().logLikelihoodRatio(effect))
                            .sum())));
        }

        private double power(Values values, PooledStudy study) {
            return parameters().stream()
                    .mapToDouble(parameter -> parameter.isColumn()
                            ? study.number(values.text(parameter)).orElseThrow()
                            : parameter.isList()
                                    ? values.numbers(parameter).stream()
                                            .mapToDouble(x -> x)
                                            .sum()
                                    : parameter.isText()
                                            ? values.text(parameter).length()
                                            : values.get(parameter))
                    .reduce(1, (a, b) -> a * b);
        }
    }

    private static JsonNode meta(Parameter parameter, String values, String table) {
        return json(
                Service.create(BffModule.discovering().with(new Powered(0, parameter))),
                "meta",
                "omega=0.3 test=t-one-sample " + values,
                table);
    }

    private static void assertCounts(JsonNode result, int times) {
        assertThat(first(result))
                .isCloseTo(
                        first(json(
                                "meta",
                                "omega=0.3 test=t-one-sample model=common",
                                "t,n" + "\n2.1,30\n1.2,40".repeat(times))),
                        within(1e-5));
    }

    @Test
    void aPoolingsParameterIsNoRowsPValue() {
        assertThatThrownBy(() -> meta(Parameter.number("p", "a power"), "model=mine p=0.5", TABLE + "\n,50,,1"))
                .hasMessageContaining("statistic is missing");
        JsonNode result = meta(Parameter.number("p", "a power"), "model=mine p=2", TABLE);
        assertCounts(result, 2);
        assertThat(result.get("warnings")).isEmpty();
        assertThat(number(result, "/model/parameters/p")).isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource({
        "given, model=mine:given=2",
        "bias, model=mine bias=2",
        "funnel, model=mine funnel=2",
        "moderator, 'model=mine,common moderator=2'"
    })
    void aNameThatBffHasTooStaysThePlugIns(String name, String values) {
        assertCounts(meta(Parameter.number(name, "a power"), values, TABLE), 2);
    }

    @Test
    void aListATextAndAColumnAreEachOneValue() {
        assertCounts(meta(Parameter.numbers("parts", "powers"), "model=mine parts=0.5,1.5", TABLE), 2);
        assertCounts(meta(Parameter.numbers("parts", "powers"), "model=mine:parts=1,2,common", TABLE), 3);
        assertCounts(meta(Parameter.text("word", "a word"), "model=mine word=a,b", TABLE), 3);
        assertCounts(meta(Parameter.column("by", "weights"), "model=mine by=w", "t,n,w\n2.1,30,2\n1.2,40,2"), 2);
    }

    @Test
    void aColumnWithTheNameOfAPoolingsParameterIsNotRead() {
        JsonNode result = json(
                "meta", "omega=0.3 test=t-one-sample model=common", "t,n,bias,moderator\n2.1,30,high,a\n1.2,40,low,b");
        assertCounts(result, 1);
        assertThat(result.at("/reading/unused")).map(JsonNode::asText).containsExactly("bias", "moderator");
    }

    @Test
    void aNullPriorHasValuesOfItsOwn() {
        String study = "z=2.5 n=30 prior=shifted-normal ";
        assertClose(
                first(json("curve", study + "width=0.2 omega=0.4 null_prior=shifted-normal:width=0.05 null_omega=0")),
                first(json("curve", study + "width=0.2 omega=0.4"))
                        - first(json("curve", study + "width=0.05 omega=0")));
        assertThatThrownBy(() -> json("curve", "z=2 test=z-one-sample:size=3"))
                .hasMessageContaining("does not take 'size'");
    }

    @Test
    void tooManyUnknownsAreRefusedAndIdleOnesKeepTheirPriors() {
        assertThatThrownBy(() -> json(
                        Service.create(BffModule.discovering().with(new Powered(5))),
                        "meta",
                        "test=t-one-sample model=mine",
                        TABLE))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("5 unknowns");
        JsonNode result = json(
                Service.create(BffModule.discovering().with(new Powered(1))),
                "meta",
                "omega=0.3 model=mine",
                "chisq,df,n\n5,1,60\n3,1,50");
        assertThat(number(result, "/estimates/0/u0_upper_95")).isCloseTo(0.975, within(1e-3));
        assertThat(first(result))
                .isCloseTo(first(json("meta", "omega=0.3 model=common", "chisq,df,n\n5,1,60\n3,1,50")), within(1e-5));
    }

    @Test
    void aPoolingThatMovesAnEffectWithoutASignIsToldSo() {
        class Moved extends NamedProvider implements Pooling {
            Moved() {
                super("moved", "a pooling for tests");
            }

            @Override
            public Combination combine(Values values, EffectScale scale) {
                return Combination.joint(studies -> effect -> studies.get(0).logLikelihoodRatio(effect - 1)
                        - studies.get(0).logLikelihoodRatio(-1));
            }
        }
        assertThatThrownBy(() -> json(
                        Service.create(BffModule.discovering().with(new Moved())),
                        "meta",
                        "model=moved",
                        "chisq,df,n\n5,1,60"))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("with a sign");
    }

    @Test
    void aTestOfTheFamilyTGetsPValuesAndPrintedResults() {
        Parameter size = Parameter.count("subjects", "the subjects").atLeast(2);
        Service service = Service.create(BffModule.discovering()
                .with(new NamedTest("own-t", "a test for tests", StatisticFamily.T, size) {
                    @Override
                    public List<Parameter> sampleSizes() {
                        return List.of(size);
                    }

                    @Override
                    public Design design(Values values) {
                        return Design.student(
                                values.get(size) - 1,
                                List.of(EffectScale.linear("own", "d", Math.sqrt(values.get(size)))));
                    }
                }));
        for (String result :
                List.of("p=0.01 p_sides=one-sided direction=negative alternative=less", "result=t(19)=2.5")) {
            assertClose(
                    first(json(service, "curve", "test=own-t subjects=20 omega=0.5 " + result)),
                    first(json("curve", "test=t-one-sample n=20 omega=0.5 " + result)));
        }
        assertThat(json(service, "curve", "test=own-t subjects=20 result=t(28)=2.5")
                        .at("/warnings/0/code")
                        .asText())
                .isEqualTo("inconsistent-values");
        assertThat(json(service, "plan", "test=own-t looks=10,20 omega=0.5 true_effect=0.5")
                        .get("rows"))
                .isEqualTo(json("plan", "test=t-one-sample looks=10,20 omega=0.5 true_effect=0.5")
                        .get("rows"));
    }

    /** The value is a sum of normal probabilities. */
    @Test
    void aPriorThatIsFreeOfOmegaGivesOneBayesFactor() {
        String prior = "prior=histogram bin_edges=0,0.2,0.5,1 bin_weights=1,3,1";
        JsonNode result = json("curve", "z=2.5 n=25 " + prior);
        assertClose(number(result, "/curves/0/log_bf10"), 2.5518384615869314);
        assertThat(result.at("/curves/0/points")).hasSize(1);
        assertThat(result.at("/curves/0").has("maximum")).isFalse();
        assertThat(result.at("/conclusions/0").asText()).doesNotContain("ω");
        JsonNode row = json("batch", prior, "z,n\n2.5,25").at("/rows/0");
        assertClose(number(row, "/max_log_bf10"), 2.5518384615869314);
        assertThat(row.get("omega_at_max").isNull()).isTrue();
    }
}
