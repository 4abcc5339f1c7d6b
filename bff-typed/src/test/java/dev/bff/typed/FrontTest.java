package dev.bff.typed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.bff.api.Code;
import dev.bff.api.Integral;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Message;
import dev.bff.api.Parameter;
import dev.bff.api.Provider;
import dev.bff.core.Alternative;
import dev.bff.core.Analysis;
import dev.bff.core.Bff;
import dev.bff.core.EffectRange;
import dev.bff.core.Grid;
import dev.bff.core.NullHypothesis;
import dev.bff.core.Point;
import dev.bff.core.Span;
import dev.bff.core.Study;
import dev.bff.meta.Pool;
import dev.bff.service.Command;
import dev.bff.service.Input;
import dev.bff.service.Service;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FrontTest {
    private static final Service SERVICE = Service.create();
    private static final Bff ENGINE = SERVICE.engine();
    private static final Questions.Curve CURVE =
            Questions.curve().test(Tests.tTwoSample().statistic(3.05).n1(15).n2(15));
    private static final List<StudyRow> ROWS = List.of(
            new StudyRow("A, \"first\"", Tests.estimate().statistic(0.42).se(0.21)),
                    new StudyRow("B", Tests.estimate().statistic(0.18).se(0.14)),
            new StudyRow("C", Tests.estimate().statistic(0.55).se(0.26)),
                    new StudyRow("D", Tests.estimate().statistic(0.05).se(0.125)));

    /** Returns, for each id that a class of factories can make, the options that its methods set. */
    private static Map<String, Set<String>> offeredBy(Class<?> factories) throws ReflectiveOperationException {
        var offered = new HashMap<String, Set<String>>();
        for (Method factory : factories.getDeclaredMethods()) {
            if (factory.getParameterCount() == 0 && factory.invoke(null) instanceof Options<?> blank) {
                var names = new HashSet<String>();
                for (Method setter : blank.getClass().getDeclaredMethods()) {
                    if (Modifier.isPublic(setter.getModifiers())
                            && !Set.of("table", "rows").contains(setter.getName())) {
                        names.addAll(((Options<?>) setter.invoke(
                                        blank,
                                        Arrays.stream(setter.getParameterTypes())
                                                .map(FrontTest::example)
                                                .toArray()))
                                .values()
                                .keySet());
                    }
                }
                offered.put(blank.id(), names);
            }
        }
        return offered;
    }

    private static Object example(Class<?> type) {
        return type.isEnum()
                ? type.getEnumConstants()[0]
                : type == double.class
                        ? 1.0
                        : Stream.of(
                                        "x",
                                        new double[] {1},
                                        new String[] {"x"},
                                        Tests.plugIn("x"),
                                        Priors.plugIn("x"),
                                        Models.plugIn("x"),
                                        Integrators.plugIn("x"))
                                .filter(type::isInstance)
                                .findFirst()
                                .orElseThrow();
    }

    private static Map<String, Set<String>> declaredBy(List<? extends Provider> providers) {
        return providers.stream()
                .collect(Collectors.toMap(
                        Provider::id,
                        provider -> ENGINE.inputsOf(provider).stream()
                                .map(Parameter::name)
                                .collect(Collectors.toSet())));
    }

    @Test
    void manyStatisticsGetTheAnswersOfSingleOnes() {
        Questions.Curve design = Questions.curve()
                .test(Tests.tTwoSample().n1(15).n2(20))
                .prior(Priors.inverseMoment().nu(5))
                .alternative(Alternative.LESS)
                .tolerance(1e-9)
                .omega(0.2, 0.5);
        assertThat(design.forManyStatistics(SERVICE).logBf10(-2.4))
                .containsExactly(
                        design.test(Tests.tTwoSample().n1(15).n2(20).statistic(-2.4)).ask(SERVICE).points().stream()
                                .mapToDouble(Point::logBf10)
                                .toArray(),
                        within(1e-9));
        assertThatThrownBy(() -> CURVE.omega(0.5).forManyStatistics(SERVICE))
                .hasMessageContaining("statistic has no say");
        assertThatThrownBy(() -> CURVE.forManyStatistics(SERVICE)).hasMessageContaining("set omega");
    }

    @Test
    void itCoversEveryDeclaration() throws ReflectiveOperationException {
        String remedy = "mvn compile writes the front again; a new kind of option needs a case in FrontWriter";
        assertThat(offeredBy(Tests.class)).as(remedy).isEqualTo(declaredBy(ENGINE.tests()));
        assertThat(offeredBy(Priors.class)).as(remedy).isEqualTo(declaredBy(ENGINE.priors()));
        assertThat(offeredBy(Models.class)).as(remedy).isEqualTo(declaredBy(ENGINE.poolings()));
        assertThat(offeredBy(Integrators.class)).as(remedy).isEqualTo(declaredBy(ENGINE.integrators()));
        assertThat(offeredBy(Questions.class))
                .as(remedy)
                .isEqualTo(SERVICE.commands().stream()
                        .collect(Collectors.toMap(
                                Command::name,
                                command -> command.inputs(ENGINE).stream()
                                        .map(Input::name)
                                        .collect(Collectors.toSet()))));
    }

    @Test
    void itGivesTheEnginesNumbers() {
        Analysis analysis = ENGINE.test("t-two-sample").with(Map.of("t", 3.05, "n1", 15, "n2", 15));
        assertThat(CURVE.ask(SERVICE).maximum())
                .isEqualTo(analysis.study().summary().maximum());
        assertThat(CURVE.prior(Priors.inverseMoment().nu(2))
                        .nullPrior(Priors.inverseMoment().nu(5))
                        .nullOmega(0.05)
                        .alternative(Alternative.GREATER)
                        .omega(0.5)
                        .ask(SERVICE)
                        .logBf10())
                .isEqualTo(analysis.prior("inverse-moment:nu=2")
                        .with("null_prior", "inverse-moment:nu=5")
                        .with("null_omega", 0.05)
                        .alternative(Alternative.GREATER)
                        .study()
                        .logBf10(0.5));
        assertThat(CURVE.prior(Priors.histogram().binEdges(0, 1, 200).binWeights(1, 3))
                        .ask(SERVICE)
                        .logBf10())
                .isEqualTo(analysis.prior("histogram")
                        .with("bin_edges", "0 1 200")
                        .with("bin_weights", "1 3")
                        .study()
                        .logBf10(0));
        assertThat(Questions.plan()
                        .test(Tests.tTwoSample())
                        .omega(0.5)
                        .trueEffect(0.5)
                        .power(0.8)
                        .ask(SERVICE)
                        .first("n1"))
                .isEqualTo(103);
    }

    @Test
    void aPoolObeysEverySettingOrRefusesIt() {
        Questions.Meta pool = Questions.meta()
                .rows(ROWS)
                .prior(Priors.cauchy())
                .alternative(Alternative.GREATER)
                .omega(0.3);
        List<Study> studies = ROWS.stream()
                .map(row -> ENGINE.analysis()
                        .with("test", "estimate")
                        .with("statistic", row.cells().get("statistic"))
                        .with("se", row.cells().get("se"))
                        .prior("cauchy")
                        .alternative(Alternative.GREATER)
                        .study())
                .toList();
        assertThat(pool.model(Models.common()).ask(SERVICE).logBf10())
                .isCloseTo(Pool.of(studies, "common").function().logBf10(0.3), within(1e-12));
        assertThat(pool.model(Models.common().bias(Models.Common.Bias.PET))
                        .ask(SERVICE)
                        .logBf10())
                .isLessThan(pool.model(Models.common()).ask(SERVICE).logBf10() - 0.5);
        assertThatThrownBy(() ->
                        pool.model(Models.independent().with("bias", "pet")).ask(SERVICE))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("bias");
        assertThatThrownBy(() ->
                        pool.model(Models.common().with("prior", "normal")).ask(SERVICE))
                .hasMessageContaining("two parts");
    }

    @Test
    void questionsAndResultsAreValues() throws IOException, ClassNotFoundException {
        assertThat(CURVE.prior(Priors.normalMoment().momentOrder(2)).omega(1).prior(Priors.cauchy()))
                .isEqualTo(CURVE.prior(Priors.cauchy()).omega(1))
                .hasSameHashCodeAs(CURVE.prior(Priors.cauchy()).omega(1))
                .isNotEqualTo(CURVE);
        Answer answer = CURVE.omega(0.5).ask(SERVICE);
        List<Object> values = List.of(
                Questions.meta().rows(ROWS).model(Models.random()),
                ROWS,
                answer,
                answer.maximum(),
                Message.of(Code.BUSY, "Wait.").offering(List.of("a")),
                Grid.of(1, 2),
                NullHypothesis.ZERO,
                new Span(0, 1, Span.Favours.H1, "strong"),
                new EffectRange(1, 0, 2),
                new Integral(1, 0, 1));
        var bytes = new ByteArrayOutputStream();
        try (var out = new ObjectOutputStream(bytes)) {
            out.writeObject(values);
        }
        assertThat(new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject())
                .isEqualTo(values);
    }

    @Test
    void anAnswerSaysWhatItLacks() {
        Answer answer = CURVE.test(Tests.tOneSample().statistic(500).n(10)).ask(SERVICE);
        assertThat(answer.warnings()).anyMatch(warning -> warning.is(Code.ABSURD_EFFECT));
        assertThat(answer.conclusions()).isNotEmpty();
        assertThatThrownBy(answer::logBf10).hasMessageContaining("one omega");
        assertThatThrownBy(() -> answer.number("estimates/0/efect")).hasMessageContaining("effect");
    }
}
