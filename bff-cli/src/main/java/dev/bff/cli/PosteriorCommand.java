package dev.bff.cli;

import dev.bff.core.Study;
import dev.bff.report.Format;
import dev.bff.report.Reports;
import java.io.IOException;
import java.util.List;

/** {@code bff posterior}. */
final class PosteriorCommand implements Command {

    @Override
    public String name() {
        return "posterior";
    }

    @Override
    public String summary() {
        return "The size of the effect, if there is one.";
    }

    @Override
    public List<String> examples() {
        return List.of("bff posterior --test t-two-sample --statistic 3.05 --n1 15 --n2 15 --omega 0.5");
    }

    @Override
    public void declare(Syntax syntax) {
        syntax.option("--omega", "X", "The effect at which the prior sits. Required.")
                .model()
                .data()
                .integration()
                .output(Format.TEXT)
                .labels()
                .plot();
    }

    @Override
    public int run(Call call) throws IOException {
        var choices = new Choices(call);
        Study study = choices.single(choices.base()).study();
        choices.requireUsed(List.of(study.model()));
        double omega = call.required("--omega", "0.5");
        return call.emit(options -> Reports.posterior(study.posterior(omega), options));
    }
}
