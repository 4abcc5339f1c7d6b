package dev.bff.meta;

import com.google.common.cache.CacheBuilder;
import com.google.common.collect.Lists;
import dev.bff.api.Code;
import dev.bff.api.CountDesign;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Message;
import dev.bff.api.Parameter;
import dev.bff.api.Values;
import dev.bff.core.Analysis;
import dev.bff.core.Model;
import dev.bff.core.NullHypothesis;
import dev.bff.core.Setting;
import dev.bff.core.Study;
import dev.bff.core.internal.text.Digits;
import dev.bff.meta.table.Row;
import dev.bff.meta.table.StudyTable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apiguardian.api.API;

/**
 * The evidence at each look at one growing study, for a prior that was fixed in advance.
 *
 * @param notes what the user should know about how the table was read
 */
@API(status = API.Status.STABLE, since = "0.2.0")
public record EvidencePath(double omega, List<Look> looks, List<Message> warnings, List<String> notes) {
    /** The most looks that are held at once. */
    private static final int LIMIT = 100_000;

    /**
     * One look.
     *
     * @param size that of the first group; NaN for a test that has none
     */
    public record Look(Row row, Study study, double size, double logBf10) {}

    /**
     * Reads each row as a look, with all the data so far.
     *
     * @throws InvalidInputException if a row is bad, a size shrinks, or the hypotheses change along the way
     */
    public static EvidencePath read(StudyTable table, Analysis given, double statedOmega) {
        Analysis base = table.withInferredTest(given);
        var rows = new ArrayList<Row>();
        for (List<Row> batch = table.read(4096); !batch.isEmpty() && rows.size() <= LIMIT; batch = table.read(4096)) {
            rows.addAll(batch);
        }
        if (rows.isEmpty() || rows.size() > LIMIT) {
            throw InvalidInputException.of(
                    rows.isEmpty() ? Code.NO_ROWS : Code.OVER_LIMIT,
                    "table",
                    "The table " + table.name() + " must have from 1 to " + LIMIT + " rows, one for each look.");
        }
        // A study takes several times the room of its row. So it is kept only while something holds it, and else made
        // again.
        Map<Row, Study> kept =
                CacheBuilder.newBuilder().weakValues().<Row, Study>build().asMap();
        Function<Row, Study> studyOf =
                row -> kept.computeIfAbsent(row, key -> key.over(base).study());
        List<Double> logs = base.engine().map("Looks", rows, row -> logBf10(row, studyOf, statedOmega));
        List<Look> looks =
                Lists.transform(IntStream.range(0, rows.size()).boxed().toList(), i -> {
                    Study study = studyOf.apply(rows.get(i));
                    return new Look(
                            rows.get(i),
                            study,
                            SuccessiveLooks.firstSize(study.model()).orElse(Double.NaN),
                            logs.get(i));
                });
        double omega = looks.get(0).study.model().omegaOf(Setting.OMEGA, statedOmega);
        var warnings = new ArrayList<>(table.warnings());
        for (int i = 0; i < looks.size(); i++) {
            requireGrowth(looks.get(Math.max(0, i - 1)), looks.get(i));
            looks.get(i).row.warnings(looks.get(i).study).stream()
                    .limit(Math.max(0, 20 - warnings.size()))
                    .forEach(warnings::add);
        }
        Study last = looks.get(looks.size() - 1).study;
        last.warningsAt(List.of(omega)).stream()
                .filter(warning -> !last.warnings().contains(warning))
                .forEach(warnings::add);
        return new EvidencePath(
                omega,
                Collections.unmodifiableList(looks),
                List.copyOf(warnings),
                table.notes(input -> "{{" + input + "}}"));
    }

    private static double logBf10(Row row, Function<Row, Study> studyOf, double omega) {
        try {
            if (row.effects()
                    .filter(own -> own.size() > 1 || own.min() != omega)
                    .isPresent()) {
                throw InvalidInputException.of(
                        Code.CONFLICTING_INPUTS,
                        Setting.OMEGA,
                        "The row has an ω of its own, and one must hold for all looks: leave the column out with {{ignore_column}}.");
            }
            Study study = studyOf.apply(row);
            return study.logBf10(study.model().omegaOf(Setting.OMEGA, omega));
        } catch (InvalidInputException fault) {
            List<Message> faults = row.faults(row.withUnusedColumns(fault));
            throw InvalidInputException.of(
                    Message.of(
                                    Code.BAD_ROWS,
                                    faults.stream().map(Message::template).collect(Collectors.joining(" ")))
                            .about("table"),
                    faults);
        }
    }

    private static void requireGrowth(Look before, Look after) {
        Model earlier = before.study.model();
        Model later = after.study.model();
        if (!earlier.test().equals(later.test()) || !Comparability.sameHypotheses(earlier, later)) {
            throw InvalidInputException.of(Message.of(
                            Code.CONFLICTING_INPUTS,
                            "This look has another test, prior, null or side than the one before, and all must be fixed in advance: correct the row, or use batch for separate studies.")
                    .about("table")
                    .onLine(after.row.line()));
        }
        var growing = new ArrayList<>(later.test().sampleSizes());
        // Events are never taken back either.
        later.inputs().stream()
                .filter(input -> later.design() instanceof CountDesign && input.isCount())
                .forEach(growing::add);
        Values was = earlier.testValues();
        Values now = later.testValues();
        for (Parameter size : growing) {
            if (was.has(size) && now.has(size) && now.get(size) < was.get(size)) {
                Message fault = Message.of(
                        Code.CONFLICTING_INPUTS,
                        size.name() + " shrinks from " + Digits.exact(was.get(size)) + " to "
                                + Digits.exact(now.get(size))
                                + ". Each row must hold all the data so far: put the looks in order, or use meta for separate studies.");
                throw InvalidInputException.of(after.row.locate(fault.about(size.name())));
            }
        }
    }

    /** Returns the position of the first look at which BF10 is at least the threshold, or at most the null threshold. */
    public OptionalInt firstCrossing(double threshold, double nullThreshold) {
        return IntStream.range(0, looks.size())
                .filter(i ->
                        looks.get(i).logBf10 >= Math.log(threshold) || looks.get(i).logBf10 <= Math.log(nullThreshold))
                .findFirst();
    }

    /**
     * Returns why BF10 is not known to be an e-value here, as the end of a sentence, or nothing if it is one. Under H0 an e-value ever reaches K with
     * a chance of at most 1/K, however often one looks.
     */
    public Optional<String> reasonAgainstGuarantee() {
        Model first = looks.get(0).study.model();
        Model last = looks.get(looks.size() - 1).study.model();
        if (!(first.nullHypothesis() instanceof NullHypothesis.Value)) {
            return Optional.of("H0 is not a single effect");
        }
        if (!looks.stream()
                .allMatch(look ->
                        first.test().accumulatesExactly(look.study.model().testValues()))) {
            return Optional.of(
                    "the test " + first.test().id() + (first.test().accumulatesExactly() ? ", with these values," : "")
                            + " does not give the exact likelihood of the whole sequence");
        }
        if (first.integrator().isApproximate()) {
            return Optional.of("the integrator is an approximation");
        }
        return Math.abs(Comparability.probe(first) - Comparability.probe(last)) > 1e-9
                ? Optional.of("the prior of the effect changes with the sample size")
                : Optional.empty();
    }
}
