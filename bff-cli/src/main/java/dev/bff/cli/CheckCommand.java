package dev.bff.cli;

import dev.bff.api.Provider;
import dev.bff.core.Bff;
import dev.bff.core.check.Finding;
import dev.bff.core.check.ProviderChecks;
import dev.bff.core.internal.text.Names;
import dev.bff.report.Format;
import dev.bff.report.Reports;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;

/** {@code bff plugins check}. */
final class CheckCommand implements Command {

    @Override
    public String name() {
        return "plugins check";
    }

    @Override
    public String summary() {
        return "Check that providers keep their contracts.";
    }

    @Override
    public List<String> examples() {
        return List.of("bff plugins check", "bff plugins check my-prior --plugins my-prior/target");
    }

    @Override
    public void declare(Syntax syntax) {
        syntax.argument("ID", false, "The provider to check. Default: all.").output(Format.TEXT);
    }

    @Override
    public int run(Call call) throws IOException {
        Bff engine = call.engine();
        var providers = new ArrayList<Provider>(engine.tests());
        providers.addAll(engine.priors());
        providers.addAll(engine.integrators());
        call.argument(0)
                .map(text ->
                        Names.choose("provider", text, providers, Provider::id).id())
                .ifPresent(id -> providers.removeIf(provider -> !provider.id().equals(id)));
        var findings = new LinkedHashMap<Provider, List<Finding>>();
        providers.forEach(provider -> findings.put(provider, ProviderChecks.run(provider)));
        call.emit(options -> Reports.checks(findings, options));
        return findings.values().stream().flatMap(List::stream).allMatch(Finding::passed) ? DONE : SOME_FAILED;
    }
}
