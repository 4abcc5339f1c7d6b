package dev.bff.report;

import dev.bff.api.Provider;
import dev.bff.api.Support;
import dev.bff.core.Model;
import dev.bff.core.Setting;
import dev.bff.core.check.Accuracy;
import dev.bff.core.check.Finding;
import dev.bff.core.internal.text.Digits;
import dev.bff.core.plan.ShapeChoice;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.Function;

/** A result that is one table and a few sentences. */
final class TableReport extends Report {
    private final String title;
    private final Table data;
    private final List<Table> tables;
    private final List<String> conclusions;

    private TableReport(String title, Table data, List<Table> tables, List<String> conclusions, ReportOptions options) {
        super(options);
        this.title = title;
        this.data = data;
        this.tables = tables;
        this.conclusions = conclusions;
    }

    static Report shape(ShapeChoice choice, ReportOptions options) {
        String symbol = Words.symbol(choice.parameter());
        Table data = Table.of(
                "",
                List.of(Fields.of("parameter", choice.parameter().name())
                        .with("exact", choice.exact())
                        .with("rounded_up", choice.roundedUp())
                        .with("mass_rounded_up", choice.massRoundedUp())
                        .map()));
        String sentence = "The range has the mass wanted at " + symbol + " = " + Digits.rounded(choice.exact(), 5)
                + "; rounded up, " + symbol + " = " + Words.number(choice.roundedUp()) + " gives it "
                + Digits.rounded(choice.massRoundedUp(), 4) + ".";
        return new TableReport(
                "Shape of the prior " + choice.model().prior().id()
                        + (choice.model().test().support() == Support.SIGNED
                                ? ""
                                : ", for a test of "
                                        + Words.number(choice.model().design().dimension()) + " df"),
                data,
                List.of(data),
                List.of(sentence),
                options);
    }

    static Report accuracy(List<Accuracy> rows, ReportOptions options) {
        Function<DoubleFunction<Object>, Table> table = style -> Table.of(
                "",
                rows.stream()
                        .map(row -> Fields.of(
                                        Setting.INTEGRATOR, row.integrator().id())
                                .with("approximate", row.integrator().isApproximate())
                                .with(Setting.TOLERANCE, row.tolerance())
                                .with("integrals", row.integrals())
                                .with("max_error", style.apply(row.maxError()))
                                .with("claimed_error", style.apply(row.claimedError()))
                                .with("evaluations", row.evaluations())
                                .with("seconds", style.apply(row.seconds()))
                                .with("failures", row.failures())
                                .with("first_failure", row.firstFailure())
                                .map())
                        .toList());
        return new TableReport(
                "Accuracy of integrators",
                table.apply(value -> value),
                List.of(table.apply(value -> Double.isNaN(value) ? "" : Digits.rounded(value, 2))),
                List.of("Errors are the worst in log BF10, relative to max(1, |log BF10|)."),
                options);
    }

    static Report checks(Map<Provider, List<Finding>> findings, ReportOptions options) {
        var records = new ArrayList<Map<String, Object>>();
        findings.forEach((provider, list) -> list.forEach(finding -> records.add(Fields.of("id", provider.id())
                .with("check", finding.check())
                .with("result", finding.passed() ? "pass" : "FAIL")
                .with("detail", finding.detail())
                .map())));
        long failed = findings.values().stream()
                .flatMap(List::stream)
                .filter(finding -> !finding.passed())
                .count();
        String sentence = failed == 0
                ? "All " + records.size() + " checks passed."
                : failed + " of " + records.size() + " checks failed.";
        Table data = Table.of("", records);
        return new TableReport("Checks of providers", data, List.of(data), List.of(sentence), options);
    }

    @Override
    String title() {
        return title;
    }

    @Override
    List<Model> models() {
        return List.of();
    }

    @Override
    Table data() {
        return data;
    }

    @Override
    List<Table> tables() {
        return tables;
    }

    @Override
    public List<String> conclusions() {
        return conclusions;
    }
}
