package dev.bff.report;

import dev.bff.core.Model;
import dev.bff.meta.Dataset;
import dev.bff.report.internal.Chart;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;

/**
 * One result, from which its text, table, figure and page all come. Instances are immutable, and compute each part
 * once, when it is first needed.
 */
public abstract class Report {
    static final int SCHEMA_VERSION = 1;

    final ReportOptions options;

    Report(ReportOptions options) {
        this.options = options;
    }

    abstract String title();

    /** Returns the models behind it, for the provenance and for their assumptions. */
    abstract List<Model> models();

    /** Returns the table that CSV holds. */
    abstract Table data();

    /** Returns what was analysed, as short labelled lines. */
    Fields facts() {
        return new Fields();
    }

    /** Returns the tables for a person. */
    List<Table> tables() {
        return List.of(data());
    }

    /** Returns the tables that a page adds below those. */
    List<Table> pageTables() {
        return List.of();
    }

    /** Returns the table that a page keeps folded away. */
    Optional<Table> fullTable() {
        return Optional.empty();
    }

    /** Returns the tables that a page offers as CSV, each titled with its file's name. */
    List<Table> downloads() {
        return List.of(data().titled("result"));
    }

    List<Chart> charts() {
        return List.of();
    }

    int chartColumns() {
        return 1;
    }

    List<String> textPlot() {
        return List.of();
    }

    /** Returns the body of the JSON. */
    Fields fields() {
        return Fields.of("rows", data().records());
    }

    Fields provenance() {
        Fields provenance = Provenance.of(models(), options);
        return models().isEmpty() || options.choices.dataset != null
                ? provenance
                : provenance.with("inputs", Fields.inputs(models().get(0)));
    }

    /** Returns a paragraph on the method, for a paper; empty if there is none. */
    String methods() {
        return "";
    }

    /** Returns the data behind a page's interactive curve. */
    Optional<Fields> explorer() {
        return Optional.empty();
    }

    /** Returns the conclusion in plain words: one sentence for each prior. */
    public List<String> conclusions() {
        return List.of();
    }

    /** Returns the assumptions made and the warnings. Text, JSON and HTML hold them; CSV has no place for them. */
    public List<String> notes() {
        var notes = new LinkedHashSet<String>();
        Dataset dataset = options.choices.dataset;
        if (dataset != null) {
            notes.addAll(dataset.notes());
            dataset.omissions().forEach(omission -> notes.add("Left out: " + omission));
        }
        for (Model model : models()) {
            notes.addAll(model.testValues().assumptions());
            if (model.integrator().isApproximate()) {
                notes.add("The integrator " + model.integrator().id()
                        + " is an approximation: these numbers are not exact.");
            }
        }
        return List.copyOf(notes);
    }

    /** Returns the result in a format. */
    public final String render(Format format) {
        return switch (format) {
            case TEXT -> TextFormat.render(this);
            case CSV -> CsvFormat.render(data());
            case JSON ->
                JsonFormat.render(
                        Fields.of("schema_version", SCHEMA_VERSION)
                                .withAll(fields())
                                .with("conclusions", conclusions())
                                .with("notes", notes())
                                .with("provenance", provenance()),
                        true);
        };
    }

    /**
     * Returns the figure.
     *
     * @throws IllegalStateException for a result that has none, such as a list of providers
     */
    public final Figure figure() {
        List<Chart> charts = charts();
        if (charts.isEmpty()) {
            throw new IllegalStateException("This result has no figure.");
        }
        return new Figure(charts, chartColumns());
    }

    /** Returns one self-contained page, which makes no network request. */
    public final String html() {
        return HtmlPage.render(this);
    }
}
