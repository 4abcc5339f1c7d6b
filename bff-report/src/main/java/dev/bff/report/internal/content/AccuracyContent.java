package dev.bff.report.internal.content;

import dev.bff.core.Setting;
import dev.bff.core.check.Accuracy;
import dev.bff.core.internal.text.Digits;
import dev.bff.core.internal.text.Fields;
import dev.bff.report.internal.chart.Axis;
import dev.bff.report.internal.chart.Chart;
import dev.bff.report.internal.chart.Series;
import dev.bff.report.internal.format.Table;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** Integrators side by side: their errors and their costs. */
public final class AccuracyContent extends Content {
    /** No error is drawn below this, where rounding alone decides. */
    private static final double FLOOR = 1e-16;

    private final List<List<Accuracy>> cases;
    private final boolean numbered;

    /** Takes the rows of each case, or one list of rows for all the cases together. */
    public AccuracyContent(List<List<Accuracy>> cases, boolean numbered, Choices options) {
        super("Accuracy of integrators", List.of(), options);
        this.cases = cases;
        this.numbered = numbered;
    }

    /** An integrator that is tried at a setting has it after its id, as in {@code mine:nodes=8}. */
    private static String rule(Accuracy row) {
        return row.integrator().id().replaceFirst(":.*", "");
    }

    private static String settings(Accuracy row) {
        return row.integrator().id().replaceFirst("[^:]*:?", "");
    }

    /** Tells whether some integrator is tried at several settings. */
    private boolean isSwept() {
        List<Accuracy> rows = cases.get(0);
        return rows.stream().map(row -> row.integrator().id()).distinct().count()
                > rows.stream().map(AccuracyContent::rule).distinct().count();
    }

    private Table table(DoubleFunction<Object> style) {
        var records = new ArrayList<Fields>();
        boolean swept = isSwept();
        for (int i = 0; i < cases.size(); i++) {
            for (Accuracy row : cases.get(i)) {
                records.add(new Fields()
                        .withIf(numbered, "case", i + 1)
                        .with(Setting.INTEGRATOR, rule(row))
                        .withIf(swept, "settings", settings(row))
                        .with("approximate", row.integrator().isApproximate())
                        .with(Setting.TOLERANCE, row.tolerance())
                        .with("integrals", row.integrals())
                        .with("max_error", style.apply(row.maxError()))
                        .with("claimed_error", style.apply(row.claimedError()))
                        .with("evaluations", row.evaluations())
                        .with("seconds", style.apply(row.seconds()))
                        .with("failures", row.failures())
                        .with("first_failure", row.firstFailure())
                        .withIf(numbered, Setting.OMEGA, row.worst().omega())
                        .withIf(numbered, "log_bf10", row.worst().logBf10())
                        .withIf(numbered, "true_log_bf10", row.worst().trueLogBf10()));
            }
        }
        return Table.of("", records);
    }

    @Override
    public Table data() {
        return table(value -> value);
    }

    @Override
    public List<Table> tables() {
        return List.of(table(value -> Double.isNaN(value) ? "" : Digits.rounded(value, 2)));
    }

    @Override
    public List<String> conclusions() {
        return List.of("Errors are the worst in log BF10, relative to max(1, |log BF10|). The reference is "
                + references() + "." + (numbered ? " A row's ω and values are those of its worst error." : ""));
    }

    private String references() {
        return cases.stream()
                .flatMap(List::stream)
                .map(row -> row.worst().reference())
                .distinct()
                .collect(Collectors.joining(", or "));
    }

    @Override
    public Fields provenance() {
        return super.provenance().with("reference", references());
    }

    @Override
    public List<Chart> charts() {
        var chart = new Chart(
                        "",
                        Axis.logarithmic("Evaluations for each integral"),
                        Axis.logarithmic("Worst error in log BF₁₀"))
                .caption(isSwept() ? "Each dot is one setting at one tolerance." : "Each dot is one tolerance.");
        Map<String, Map<String, List<Accuracy>>> grouped = cases.stream()
                .flatMap(List::stream)
                .filter(row -> !Double.isNaN(row.maxError()))
                .collect(Collectors.groupingBy(
                        AccuracyContent::rule,
                        LinkedHashMap::new,
                        Collectors.groupingBy(
                                row -> settings(row) + " " + row.tolerance(), TreeMap::new, Collectors.toList())));
        ToDoubleFunction<List<Accuracy>> cost = rows -> Math.max(1.0, (double)
                        rows.stream().mapToLong(Accuracy::evaluations).sum())
                / (double) rows.stream().mapToLong(Accuracy::integrals).sum();
        ToDoubleFunction<List<Accuracy>> error =
                rows -> rows.stream().mapToDouble(Accuracy::maxError).reduce(FLOOR, Math::max);
        int style = 0;
        for (Map.Entry<String, Map<String, List<Accuracy>>> integrator : grouped.entrySet()) {
            List<List<Accuracy>> tolerances = List.copyOf(integrator.getValue().values());
            chart.add(Series.of(integrator.getKey(), Series.Kind.LINE, style, tolerances, cost, error))
                    .add(Series.of("", Series.Kind.DOTS, style, tolerances, cost, error));
            style++;
        }
        return List.of(chart);
    }
}
