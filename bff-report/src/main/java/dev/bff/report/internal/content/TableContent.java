package dev.bff.report.internal.content;

import dev.bff.api.Provider;
import dev.bff.api.Support;
import dev.bff.core.check.Finding;
import dev.bff.core.internal.text.Digits;
import dev.bff.core.internal.text.Fields;
import dev.bff.core.plan.ShapeChoice;
import dev.bff.report.internal.format.Table;
import dev.bff.report.internal.wording.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A result that is one table and a few sentences. */
public final class TableContent extends Content {
    private final Table data;

    private final List<String> conclusions;

    private TableContent(String title, Table data, List<String> conclusions, Choices options) {
        super(title, List.of(), options);
        this.data = data;

        this.conclusions = conclusions;
    }

    public static Content of(String title, List<Map<String, Object>> rows, List<String> conclusions, Choices options) {
        return new TableContent(title, Table.of("", rows), conclusions, options);
    }

    public static Content shape(ShapeChoice choice, Choices options) {
        String symbol = Words.symbol(choice.parameter());
        Table data = Table.of(
                "",
                List.of(Fields.of("parameter", choice.parameter().name())
                        .with("exact", choice.exact())
                        .with("rounded_up", choice.roundedUp())
                        .with("mass_rounded_up", choice.massRoundedUp())));
        String sentence = "The range has the mass wanted at " + symbol + " = " + Digits.rounded(choice.exact(), 5)
                + (choice.roundedUp() >= choice.exact()
                        ? "; rounded up, "
                        : "; rounded down, since the mass falls as the shape grows, ")
                + symbol + " = " + Words.number(choice.roundedUp()) + " gives it "
                + Digits.rounded(choice.massRoundedUp(), 4) + ".";
        return new TableContent(
                "Shape of the prior " + choice.model().prior().id()
                        + (choice.model().test().support() == Support.SIGNED
                                ? ""
                                : ", for a test of "
                                        + Words.number(choice.model().design().dimension()) + " df"),
                data,
                List.of(sentence),
                options);
    }

    public static Content checks(Map<Provider, List<Finding>> findings, Choices options) {
        var records = new ArrayList<Fields>();
        findings.forEach((provider, list) -> list.forEach(finding -> records.add(Fields.of("id", provider.id())
                .with("check", finding.check())
                .with("result", finding.passed() ? "pass" : "FAIL")
                .with("detail", finding.detail()))));
        long failed = findings.values().stream()
                .flatMap(List::stream)
                .filter(finding -> !finding.passed())
                .count();
        String sentence = failed == 0
                ? "All " + records.size() + " checks passed."
                : failed + " of " + records.size() + " checks failed.";
        return new TableContent("Checks of providers", Table.of("", records), List.of(sentence), options);
    }

    @Override
    public Table data() {
        return data;
    }

    @Override
    public List<String> conclusions() {
        return conclusions;
    }
}
