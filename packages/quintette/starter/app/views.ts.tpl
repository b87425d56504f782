import { render, type View } from "@quintette/http";

export const index: View = (request) => render(request, "__label__/index.html");
