package example.embedding;

import com.google.inject.Guice;
import com.google.inject.multibindings.Multibinder;
import dev.bff.core.Bff;
import dev.bff.core.BffModule;
import dev.bff.core.Point;
import dev.bff.report.Format;
import dev.bff.report.Reports;
import dev.bff.service.Call;
import dev.bff.service.Command;
import dev.bff.service.Input;
import dev.bff.service.Request;
import dev.bff.service.Result;
import dev.bff.service.Service;
import dev.bff.service.ServiceModule;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A command of a host's own, which gives only a study's best case. */
public final class OwnCommand implements Command {
    @Override
    public String name() {
        return "best-case";
    }

    @Override
    public String summary() {
        return "The largest Bayes factor of one study.";
    }

    @Override
    public Set<Trait> traits() {
        return Set.of(Trait.MODEL, Trait.DATA);
    }

    @Override
    public List<Input> inputs(Bff engine) {
        return List.of();
    }

    @Override
    public Result run(Call call) {
        Point best = call.engine().analysis().with(call.parameters()).study().maximum();
        List<Map<String, Object>> rows = List.of(Map.of("log_bf10", best.logBf10()));
        return Result.of(Reports.table("Best case", rows, List.of(), call.options()), 0);
    }

    public static void main(String[] args) {
        Service service = Guice.createInjector(
                        BffModule.discovering(),
                        new ServiceModule(),
                        binder -> Multibinder.newSetBinder(binder, Command.class)
                                .addBinding()
                                .to(OwnCommand.class))
                .getInstance(Service.class);
        Result result = service.run("best-case", Request.of(Map.of("t", 3.05, "n1", 15, "n2", 15)));
        System.out.println(result.report().orElseThrow().render(Format.JSON));
    }
}
