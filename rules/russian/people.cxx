// A person's job and name, as in «главный врач Анна Петрова». Model-written.

#keywords "jobs.txt"

Person -> Job<gn-agr[1], c-agr[2], rt> interp (Person.Job) Name<c-agr[2], gn-agr[1]> interp (Person.Name);

Job -> Adj<gnc-agr[1]>* Noun<gnc-agr[1], kwtype="job", rt> {outgram = "муж,жен"};

Name -> Word<gram="имя", h-reg1, gnc-agr[1]> Word<gram="фам", h-reg1, gnc-agr[1]>;
