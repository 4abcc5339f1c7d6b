package dev.bff.server;

import com.google.common.base.Suppliers;
import dev.bff.api.Code;
import dev.bff.report.ReportOptions;
import dev.bff.report.Reports;
import dev.bff.report.internal.format.JsonFormat;
import dev.bff.service.Command;
import dev.bff.service.Service;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.apiguardian.api.API;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;

/** Sends each request to what answers it. */
final class Routes extends Handler.Abstract {
    private static final String API = "/v1/";
    private static final Pattern PAGE = Pattern.compile("/([a-z]+)\\.(js|css)");

    private final Service service;
    private final Gate gate;
    private final Admission admission;
    private final Supplier<String> providers;
    private final Supplier<String> openApi;

    Routes(Service service, Gate gate, WebServer.Settings settings) {
        this.service = service;
        this.gate = gate;
        admission = new Admission(service, settings);
        providers = Suppliers.memoize(() ->
                Reports.providers(service.engine(), ReportOptions.defaults()).compactJson(false));
        openApi = Suppliers.memoize(
                () -> JsonFormat.render(OpenApi.of(service, gate.token().isPresent()), true));
    }

    /** Returns the path at which a command is called. */
    static String pathOf(Command command) {
        return API + command.name().replace(' ', '-');
    }

    @Override
    public boolean handle(Request request, Response response, Callback callback) throws IOException {
        Optional<Reply> refusal = gate.refuseForeign(request.getHeaders());
        String path = String.valueOf(request.getHttpURI().getCanonicalPath());
        refusal = refusal.or(() -> path.startsWith(API) ? gate.refuseStranger(request.getHeaders()) : Optional.empty());
        Optional<Command> command = service.commands().stream()
                .filter(each -> pathOf(each).equals(path))
                .findFirst();
        var exchange = new Exchange(request, response);
        Reply reply;
        if (refusal.isPresent()) {
            reply = refusal.get();
        } else if (command.isPresent()
                ? !request.getMethod().equals("POST")
                : !request.getMethod().matches("GET|HEAD") && get(path).status() == 200) {
            response.getHeaders().put(HttpHeader.ALLOW, command.isPresent() ? "POST" : "GET, HEAD");
            reply = Reply.refusal(
                    405, Code.WRONG_METHOD, "Use " + (command.isPresent() ? "POST, with a request in JSON." : "GET."));
        } else {
            reply = command.isPresent() ? admission.answer(command.get(), exchange) : get(path);
        }
        exchange.drain();
        reply.send(response, callback);
        return true;
    }

    private Reply get(String path) throws IOException {
        return switch (path) {
            case "/health" -> Reply.json(200, "{\"status\":\"ok\"}\n");
            case API + "providers" -> Reply.json(200, providers.get());
            case API + "openapi.json" -> Reply.json(200, openApi.get());
            default -> page(path);
        };
    }

    private static Reply page(String path) throws IOException {
        boolean known = path.equals("/") || PAGE.matcher(path).matches();
        try (InputStream in = known
                ? Routes.class.getResourceAsStream("workbench" + (path.equals("/") ? "/index.html" : path))
                : null) {
            if (in == null) {
                return Reply.refusal(
                        404, Code.NOT_FOUND, "There is nothing here. /v1/openapi.json lists what there is.");
            }
            return Reply.of(
                    200,
                    path.endsWith(".js") ? "text/javascript" : path.endsWith(".css") ? "text/css" : "text/html",
                    in.readAllBytes());
        }
    }
}
