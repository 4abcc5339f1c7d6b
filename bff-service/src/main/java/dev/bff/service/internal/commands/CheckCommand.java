package dev.bff.service.internal.commands;

import dev.bff.api.Provider;
import dev.bff.core.Bff;
import dev.bff.core.check.Finding;
import dev.bff.core.check.ProviderChecks;
import dev.bff.core.internal.text.Names;
import dev.bff.report.Reports;
import dev.bff.service.Call;
import dev.bff.service.Input;
import dev.bff.service.Result;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The providers' contracts, checked. */
public final class CheckCommand extends Declared {
    public CheckCommand() {
        super("plugins check", "Check that providers keep their contracts.");
    }

    @Override
    public List<Input> inputs(Bff engine) {
        return List.of(Input.value("provider", "ID", "The provider to check. Default: all."));
    }

    @Override
    public Result run(Call call) {
        Bff engine = call.engine();
        Optional<String> id = call.text("provider")
                .map(text -> Names.choose("provider", text, engine.providers(), Provider::id)
                        .id());
        List<Provider> providers = engine.providers().stream()
                .filter(provider -> id.map(provider.id()::equals).orElse(true))
                .toList();
        List<List<Finding>> found = engine.map("Checks", providers, provider -> ProviderChecks.run(provider, engine));
        var findings = new LinkedHashMap<Provider, List<Finding>>();
        IntStream.range(0, providers.size()).forEach(i -> findings.put(providers.get(i), found.get(i)));
        return Result.of(
                Reports.checks(findings, call.options()),
                found.stream()
                        .flatMap(List::stream)
                        .filter(finding -> !finding.passed())
                        .count());
    }
}
