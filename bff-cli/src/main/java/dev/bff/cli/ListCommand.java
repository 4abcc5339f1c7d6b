package dev.bff.cli;

import dev.bff.report.Format;
import dev.bff.report.Reports;
import java.io.IOException;
import java.util.List;

/** {@code bff plugins list}. */
final class ListCommand implements Command {

    @Override
    public String name() {
        return "plugins list";
    }

    @Override
    public String summary() {
        return "The tests, priors and integrators, with their parameters and origins.";
    }

    @Override
    public List<String> examples() {
        return List.of("bff plugins list --plugins my-prior/target");
    }

    @Override
    public void declare(Syntax syntax) {
        syntax.output(Format.TEXT);
    }

    @Override
    public int run(Call call) throws IOException {
        return call.emit(options -> Reports.providers(call.engine(), options));
    }
}
