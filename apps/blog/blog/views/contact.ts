import { redirect, render, type View } from "@quintette/http";
import { mailAdmins } from "@quintette/mail";
import { authorOf } from "../authors.js";
import { GuestContactForm, MemberContactForm } from "../forms/accounts.js";

export const contact: View = async (request) => {
  const data = request.method === "POST" ? await request.formData() : undefined;
  const form = (await request.user).isAuthenticated ? new MemberContactForm({ data }) : new GuestContactForm({ data });
  if (!(await form.isValid())) {
    const lede = "Questions, corrections and spare seedlings are all welcome.";
    return render(request, "blog/form.html", { form, heading: "Contact", lede, action: "Send" });
  }
  const { subject, message } = form.cleanedData;
  const { name, email } = form instanceof GuestContactForm ? form.cleanedData : await authorOf(request);
  await mailAdmins({
    subject: subject.replace(/\s+/g, " "),
    text: `From ${name} <${email}>\n\n${message}`,
    replyTo: email,
  });
  request.messages.success("Thank you. Your message is on its way.");
  return redirect("blog:postList");
};
