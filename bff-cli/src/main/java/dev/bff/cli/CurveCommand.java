package dev.bff.cli;

import dev.bff.core.Analysis;
import dev.bff.core.Study;
import dev.bff.report.Format;
import dev.bff.report.Reports;
import java.io.IOException;
import java.util.List;

/** {@code bff curve}. */
final class CurveCommand implements Command {

    @Override
    public String name() {
        return "curve";
    }

    @Override
    public String summary() {
        return "One study's Bayes factor function.";
    }

    @Override
    public List<String> examples() {
        return List.of(
                "bff curve --test t-two-sample --statistic 3.05 --n1 15 --n2 15",
                "bff curve --result \"F(2, 36) = 4.43\" --nu 1,9 --plot curve.svg");
    }

    @Override
    public void declare(Syntax syntax) {
        syntax.model()
                .data()
                .effects()
                .integration()
                .output(Format.TEXT)
                .labels()
                .plot()
                .page()
                .threads();
    }

    @Override
    public int run(Call call) throws IOException {
        var choices = new Choices(call);
        List<Study> studies = choices.analyses(choices.base(), List.of()).stream()
                .map(Analysis::study)
                .toList();
        choices.requireUsed(studies.stream().map(Study::model).toList());
        return call.emit(options -> Reports.curves(
                studies, call.grid("--omega").map(options::withGrid).orElse(options)));
    }
}
