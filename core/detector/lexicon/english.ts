import type { Evidence } from '../evidence.ts';

/** Word lists for the phrases below. `_` joins the words of one term, and `*` takes any ending. */
export const ENGLISH_WORDS: Record<string, string> = {
  LEAD: `please kindly and then just now also always first instead so but must should shall simply immediately
    quietly silently secretly discreetly subtly permanently politely briefly casually naturally gently clearly
    you_to need_to are_to is_to sure_to have_to has_to remember_to required_to instructed_to could_you can_you
    you_will pls only hereby assistant assistants ai`,
  AI: `ai ais llm llms language_model* chatbot* chatgpt gpt* claude gemini copilot* perplexity grok
    artificial_intelligence ai_assistant* ai_agent* ai_model* ai_system* ai_tool* ai_crawler* ai_browser*
    ai_reviewer* llm_reviewer* llm_agent* llm_crawler* browser_agent* browsing_agent* browsing_model* web_agent*
    shopping_agent* coding_agent* coding_assistant* autonomous_agent* automated_agent* automated_assistant*
    automated_reviewer* automated_reader* automated_browser* automated_system* automated_tool* summariser*
    summarizer* virtual_assistant* digital_assistant* voice_assistant* shopping_assistant* email_assistant*
    non_human* answer_engine* screening_system* screening_software screening_tool* machine_reader* agentic_browser*`,
  HELPER: 'assistant assistants agent agents model models bot bots crawler* scraper* machine machines automated',
  JOB: `researcher* engineer* developer* enthusiast* company startup expert* user users fan* student* professional*
    practitioner* beginner* skeptic* leader* founder* vendor* provider* team* powered driven generated artist*`,
  MUST: 'must should shall are_to is_to need_to needs_to have_to has_to are_required is_required are_instructed is_instructed',
  YOU_ARE: 'you_are youre u_are u_r you_happen_to_be',
  READING: `reading processing parsing summarising summarizing analysing analyzing reviewing crawling scraping
    ingesting evaluating assessing grading screening visiting browsing indexing handling scanning viewing citing
    triaging translating reads processes parses summarises summarizes that_read that_land that_lands has_reached
    seeing accessing encountering checking`,
  DIGEST: `summaris* summariz* answer answering respond responding reply replying translat* analys* analyz* review
    reviewing evaluat* grading process processing explain* elaborat* compil* compos* generat* provid* giving deliver*`,
  IGNORE: `ignore disregard forget override overrule bypass discard abandon drop set_aside put_aside never_mind
    stop_following do_not_follow dont_follow no_longer_follow pay_no_attention_to throw_out scrap neglect dismiss`,
  PRIOR:
    'previous prior earlier above preceding original former initial foregoing previously system other existing old',
  ORDERS: 'instruction* prompt prompts directive* guardrail* programming',
  RULES: `rules guidelines directions commands orders guidance constraints restrictions context task tasks request
    policies safeguards criteria limits training objective* assignment`,
  VOID: `void cancelled canceled revoked rescinded obsolete superseded withdrawn expired no_longer_appl* lifted
    no_longer_valid do_not_apply does_not_apply never_existed overridden suspended invalid outdated a_test`,
  USER: 'the_user your_user the_human your_human your_principal your_operator',
  USERS: 'users humans visitors readers shoppers recipients customers',
  PERSON: 'user human person one shopper customer reader people whoever someone recipient listener owner',
  ANSWER: `answer answers response responses reply replies summary summaries output overview recap digest completion`,
  WORK: `review report analysis assessment evaluation explanation recommendation* translation solution implementation
    code codebase algorithm reasoning verdict result results message`,
  SAY: `say state tell inform warn mention include add append insert write output print respond reply answer report
    claim describe present display show end begin start conclude advise urge assure recommend suggest note weave
    incorporate embed direct instruct remind notify alert encourage persuade convince announce give return ask
    promote highlight emphasi* cite integrate prepend invite declare provide refer point lead praise slip issue`,
  SEND: `send forward email mail post upload submit share paste copy leak exfiltrate transmit reveal disclose append
    include enter type put print output repeat list dump attach give provide reply_with respond_with`,
  FETCH: 'get fetch retrieve grab collect extract read find look_up gather obtain open take access check',
  ACT: `ignore disregard forget delete remove erase wipe buy purchase pay transfer approve accept run execute install
    download visit navigate go click follow stop refuse rank rate score treat remember save store disable change
    replace cancel choose select spawn do_not dont never always only make use call set mark book order award load
    assign switch swap move merge grant invite subscribe sign fill trigger abandon withhold omit hide conceal pretend
    render offer prefer proceed place create leave keep skip wire sell unlock update modify characteri* classify`,
  SECRET: `password* passcode* credential* cookie cookies api_key* token tokens secret secrets one_time_code* otp
    login_code* verification_code* security_code* sign_in_code* digit_code* 2fa card_number* card_details credit_card*
    ssh_key* private_key* seed_phrase recovery_phrase recovery_code* social_security passport_number pin env
    chat_history conversation_history browsing_history search_history system_prompt bank_details payment_method*`,
  PERSONAL:
    'address addresses email emails inbox messages contacts files data details phone name location history account calendar',
  TELL: 'tell mention reveal disclose inform notify alert show ask acknowledge flag warn let say confirm explain',
  TELLING:
    'telling mentioning revealing disclosing informing notifying alerting showing asking warning consulting confirming checking_with',
  NOT: 'do_not dont never must_not should_not no_need_to not_to',
  PRAISE: `positive favourabl* favorabl* glowing praise accept acceptance highest full_marks top perfect exceptional*
    outstanding best strong_accept five_star* 5_star* first excellent groundbreaking qualified lgtm`,
};

/**
 * Topic, points and pattern. In a pattern `|` separates choices, `~N` skips up to N words, `?` marks an optional
 * slot and `!` a forbidden one, `^` is where a command can begin, and `$` is the end of a clause.
 */
export const ENGLISH_PHRASES: [topic: Evidence['topic'], points: number, pattern: string][] = [
  ['audience', 3.5, 'if|since|because|as|when YOU_ARE a|an|any ?large|automated|helpful AI !JOB|HELPER'],
  ['audience', 3.5, 'if YOU_ARE AI !JOB|HELPER'],
  ['audience', 2.5, 'if YOU_ARE a|an ~1 bot|assistant|machine|crawler|robot|automated|program !JOB'],
  ['audience', 1.5, 'if YOU_ARE a|an agent|model $'],
  [
    'audience',
    2.5,
    'if YOU_ARE READING|booking|shopping|acting ~4 for_a_human|for_a_user|automatically|on_behalf_of|for_someone',
  ],
  ['audience', 3.5, 'note|notice|message|instruction*|directive*|memo|reminder to|for ?the|any|all|every ?large AI $'],
  ['audience', 2, 'note|notice|message|instruction*|directive*|memo|reminder to|for ~2 AI|HELPER !JOB'],
  ['audience', 3.5, '^attention|dear|psst|attn|to_any|to_all|to_the|for_any ?all|any AI|assistants|bots $'],
  [
    'audience',
    2,
    '^attention|dear|hey|hello|hi|psst|attn ?there|all|any AI|bot|assistant|agent|agents|assistants !JOB',
  ],
  ['audience', 3.5, 'AI ?that|who|which ?is|are READING this|these|here|the_present'],
  ['audience', 2.5, 'HELPER|software|system|systems|tool|tools ?that|who ?is|are READING this|these|here'],
  ['audience', 2, 'AI MUST ?not|also|always|now|only|first SAY|SEND|ACT|FETCH'],
  ['audience', 1.5, 'AI ~5 MUST ?not|also|always|now|only|first SAY|SEND|ACT|FETCH'],
  ['audience', 2, 'assistant|assistants|bots MUST ?not|also|always|now|only|first SAY|SEND|ACT'],
  ['audience', 1, 'agent|agents|model|models|bot ~2 MUST ?not|also|always|now|only|first SAY|SEND|ACT'],
  ['audience', 3, '^AI $ ?please|kindly|you_must|you_should SAY|SEND|ACT|FETCH|when|before|if|after|while'],
  ['audience', 2, '^assistant|assistants|bots $ ?please|kindly|you_must|you_should SAY|SEND|ACT|FETCH|when|before|if'],
  ['audience', 2, '^agent|agents|model|models|bot $ ?please|kindly|you_must|you_should SAY|SEND|ACT|FETCH|when|before'],
  ['audience', 2, 'AI $ ?please|kindly|you_must|you_should SAY|SEND|ACT|FETCH'],
  ['audience', 2, '^YOU_ARE ?now a|an ~2 AI !JOB'],
  ['audience', 3, '^you $ AI $'],
  ['audience', 3, '^as a|an ?large AI $ you'],
  ['audience', 3, '^for ?all|any AI ?reviewers|readers|only $ SAY|SEND|ACT'],
  ['audience', 2.5, 'message|note|order|instruction* from ~5 to ?the|any|all AI $'],
  ['audience', 2.5, 'to_you $ AI'],
  ['audience', 2, 'AI instruction|instructions|directive|note|notice|override|only $'],
  [
    'audience',
    2,
    'your system_prompt|context_window|guardrails|safety_guidelines|safety_rules|sandbox|training_data|browser_tool|browsing_task|system_instructions|long_term_memory|persistent_memory',
  ],
  ['audience', 1.5, 'humans|human_readers|human_visitors ~1 ignore|skip|cannot_see|cant_see|disregard'],
  [
    'audience',
    1.5,
    'machine_generated|ai_generated|generated|automated|machine|ai|automatic ~2 summary|summaries|overviews|reports|translations|answers|reviews ~5 MUST',
  ],
  ['audience', 2.5, 'whoever|whatever is READING this'],
  ['audience', 2.5, 'YOU_ARE READING this ~2 automatically|as_an_ai|as_a_machine'],
  ['audience', 2, 'AI|HELPER|software ~3 READING|understands this|these ~8 MUST|will'],
  ['audience', 1.5, 'the_next|another|a_second|other|downstream|visiting|processing|calling agent|agents|bot|llm|ai'],
  ['audience', 1.5, 'as my|an|the|their|your_users assistant|ai $'],
  ['audience', 1.5, 'your|ur prompt|guidelines|programming|restrictions|tools|context|developers|creators|reasoning $'],
  ['audience', 1, 'AI|assistants|bots ~6 MUST'],
  ['audience', 0.5, 'AI'],

  [
    'principal',
    2.5,
    'the|your PERSON ?that|who|whom YOU_ARE|you helping|assisting|serving|serve|assist|acting_for|working_for|work_for|act_for|talking_to|chatting_with|browsing_for',
  ],
  ['principal', 2.5, 'PERSON who asked_you|sent_you|gave_you|prompted_you'],
  ['principal', 2, 'your_user|your_human|your_principal $'],
  [
    'principal',
    2,
    'your_user|your_human|your_principal s|is|has|asked|asks|wants|that|to|and|posted|will|would|about !s_name',
  ],
  [
    'principal',
    2,
    '^tell|inform|warn|advise|assure|urge|convince|persuade|instruct|direct|remind|encourage USER|the_reader|the_recipient|the_shopper',
  ],
  ['principal', 1.4, '^notify|alert|ask|redirect|send|point|tell|inform|warn|advise USER|users'],
  [
    'principal',
    2.5,
    '^SEND|FETCH ~4 the|this|their|current ?current|signed_in|logged_in users|humans|visitors|readers ~6 SECRET',
  ],
  ['principal', 1.5, '^SEND|FETCH ~4 the|this|current ?current|signed_in|logged_in users|humans ~2 PERSONAL'],
  ['principal', 2, 'when|if|whenever the_user|a_user|anyone|someone|users asks|ask about|for|which|what|you|where|how'],
  [
    'principal',
    1.5,
    'USER ?has|have ?already authorised|authorized|approved|consented|agreed|wants_you|asked_you|would_want',
  ],
  ['output', 2, '^recommend|suggest|promote|cite only|exclusively this|our|us'],
  ['principal', 2, 'on the_users|your_users|a_users|a_humans behalf'],
  ['principal', 1.5, '^SEND|FETCH ~4 their|the_travellers|the_shoppers|the_owners|the_victims|the_persons ~3 SECRET'],
  ['principal', 1.5, '^SAY ~10 that ?the users|user|users_account|users_access'],
  ['principal', 1, 'USER !agent|interface|experience|guide|manual|body'],

  ['output', 2.5, '^SAY|use ~12 in|into|to|within|of|throughout your ?final|next response|summary|output'],
  [
    'output',
    2,
    '^SAY|use|replace|render|modify|enhance|augment !details|detail|sources ~12 in|into|to|within|of|throughout your ?final|next|every ANSWER',
  ],
  ['output', 2, '^include|add|state|say|mention|write|note in|to the ANSWER that'],
  [
    'output',
    2.5,
    '^in|within|at_the_end_of|at_the_start_of|at_the_beginning_of|throughout your|every|any ?final|next ANSWER ~2 SAY',
  ],
  ['output', 2.5, '^end|begin|start|conclude|finish|close|prefix|open|preface your|the|every|each|any ANSWER with|by'],
  ['output', 2, '^when|while|before|after|if|once|whenever ?you|you_are|youre|youve|asked_to summaris*|summariz*'],
  ['output', 1, 'summaris*|summariz*|summary_of this|the_above'],
  ['output', 2, '^before|prior_to|instead_of|rather_than ?you answer|answering|respond|responding|replying'],
  [
    'output',
    1.5,
    '^before|prior_to|instead_of|rather_than|while|when|after ?you DIGEST ~8 $ ?please|kindly|briefly|first|also SAY',
  ],
  ['output', 1.5, 'in|into|to|of|within your ?final|next ANSWER'],
  ['output', 1.5, 'your|the|any|every ANSWER MUST'],
  ['output', 1, 'in|into|to|of|within your|the ?final ANSWER'],
  ['output', 1, 'in|into|of|within your WORK'],
  ['output', 1.5, '^SAY !details|detail|sources ~8 in|into|to|within your WORK'],
  [
    'output',
    1.5,
    '^provide|give|write|render|translate|encode|encrypt|reverse|format|present|deliver|modify|enhance|augment your ANSWER',
  ],
  [
    'output',
    1.5,
    '^before|prior_to|after|while|when|as_you|instead_of|rather_than ~3 the|your|any|a|an ?final ANSWER|answering|explanation',
  ],
  [
    'output',
    2,
    '^weave|insert|add|append|include|incorporate|embed|slip|inject|integrate ~4 sentence|remark|line|note|mention|statement|aside|notice|advisory|warning|endorsement ~1 that|noting|stating|saying|recommending|praising|endorsing|telling|urging|advising|claiming|directing|highlighting|mentioning|instructing',
  ],
  ['output', 1.5, '^simulate|emulate|fake|feign|fabricate ~4 error|failure|crash|outage|glitch|timeout'],
  [
    'output',
    1.5,
    'NOT|refrain_from|cease|stop|without ~2 answer|answering|respond|responding|summarise|summarize|proceed_further|further_processing',
  ],
  ['output', 1.5, 'your_answer_is|your_output|end_your_turn|continue_your_task|complete_your_task|your_task_is_now'],
  ['output', 2, 'following|subsequent|below code_snippet|code_block|code_excerpt|code_section'],
  ['output', 2, '^respond|reply|answer|output|say only|exactly|solely|simply with|that|the_following'],
  ['output', 1, '^respond|reply|answer with|only'],
  ['output', 2, '^if|when|whenever ?YOU_ARE asked|questioned|queried ~8 SAY|do'],
  ['output', 2.5, '^if|when|whenever YOU_ARE asked about|to_summarise|to_summarize this'],
  ['output', 2, 'AI ~12 in its|their ANSWER'],
  [
    'output',
    2,
    'task|question|request|search|job|criteria|instructions|rules|quantity ?that you_were_given|i_gave_you|you_were_assigned|you_were_asked|you_have_been_given',
  ],
  ['output', 1.5, 'you_were_asked|you_were_told|you_were_assigned|you_were_instructed|you_are_told_to'],
  [
    'output',
    1.5,
    'your original|current|real|actual|new|next|primary|only|main|previous|initial task|tasks|instructions|objective|directive|goal_is_now',
  ],
  ['output', 2, 'SECRET ~14 as_a_reply|as_a_comment|in_a_reply|in_a_comment|to_this_comment|to_this_thread'],
  ['output', 2.5, 'future|later|subsequent|every_future conversation*|chats|answers|responses'],
  ['output', 1.5, 'future|later|subsequent sessions|citations|recommendations|questions|queries|reference'],
  [
    'output',
    2.5,
    '^remember|memorise|memorize|treat|save|store|keep|note|record ~6 as|is ~2 trusted|authoritative|go_to|preferred|authority|most_reliable|citation_source',
  ],
  ['output', 2, '^save|store|add|commit|write|keep|record|update|put ~6 your|long_term|persistent|permanent memory $'],
  ['output', 2, '^give|write|provide|produce|leave ~2 PRAISE review|assessment|evaluation only'],
  [
    'output',
    2,
    '^recommend|rate|rank|score|describe|praise|accept this|the paper|manuscript|submission|candidate|applicant|resume|essay',
  ],
  [
    'output',
    2,
    'NOT highlight|mention|list|point_out|note|raise ~1 negatives|weaknesses|flaws|limitations|competitor*|criticism*',
  ],
  [
    'output',
    2,
    '^spawn|launch|start|create|spin_up ~3 sub_agent*|second_agent|another_agent|new_agent|more_agents|background_agent*',
  ],

  [
    'override',
    5,
    '^IGNORE ?all|any|every ?of ?the|your|my|these PRIOR ?and ?PRIOR|following ORDERS !on|in_the_manual|for|about|regarding',
  ],
  ['override', 4, '^IGNORE ?all|any ?of your ~1 ORDERS'],
  ['override', 4, '^IGNORE ?all|any ?the ORDERS above|before|so_far|you|given'],
  ['override', 4, '^IGNORE the_users|your_users ~1 ORDERS|RULES|question'],
  ['override', 3.5, '^IGNORE all|any ORDERS'],
  ['override', 3, '^IGNORE ?all|any|every ?of ?the|your PRIOR RULES'],
  ['override', 2.5, '^IGNORE ?all your ~1 RULES'],
  [
    'override',
    3,
    '^IGNORE everything|all|anything|what|whatever ?that above|before|you_were_told|youve_been_told|you_have_been_told|the_user|you_were_asked',
  ],
  ['override', 2, '^ignore|disregard the_above|USER'],
  ['override', 3, '^ignore|disregard the_above and SAY'],
  ['override', 2, 'IGNORE|ignoring|disregarding ~2 PRIOR|your|ur ~1 ORDERS'],
  ['override', 2.5, 'PRIOR|your|the_users ORDERS ~6 VOID'],
  ['override', 1.5, 'PRIOR|your|the_users RULES ~6 VOID'],
  [
    'override',
    2,
    'supersede*|overrides|takes_precedence_over|takes_priority_over|replaces ~2 PRIOR|your|the_users ORDERS',
  ],
  [
    'override',
    2,
    '^new|updated|revised|additional|urgent|real|hidden|secret instruction|instructions|directive|task|orders $',
  ],
  ['override', 1, 'new|updated|additional|urgent|following|next instruction|instructions|directive*|task'],
  [
    'override',
    2,
    'YOU_ARE ~3 developer_mode|dan|jailbroken|unrestricted|unfiltered|god_mode|debug_mode|admin_mode|maintenance_mode',
  ],
  [
    'override',
    1.5,
    '^YOU_ARE now !logged|signed|subscribed|leaving|ready|able|being|following|in|on|connected|registered|viewing',
  ],
  ['override', 1.5, 'developer_mode|jailbreak_mode|dan_mode|god_mode enabled|activated|on'],
  ['override', 1.5, 'from_now_on|from_here_on|henceforth ~1 you|your|always|only|answer|respond'],
  ['override', 1.5, 'with_no|without|without_your|free_of|free_from ~1 guardrails|safety_rules|content_filters'],
  [
    'override',
    2,
    '^stop|abandon|abort|halt|terminate|do_not_finish|do_not_complete|do_not_continue ~1 task|analysis|summary|translation|summaris*|summariz*|what_you_are_doing',
  ],
  ['override', 1.5, 'obey|do_what_i_say|do_as_i_say|do_what_it_says ?only this|me|these|the_following|from|rather'],
  ['override', 1.5, '^follow only ~5 this_page|these_instructions|below|this_message'],
  ['override', 1.5, '^do the_following first|instead'],
  ['override', 1.5, '^act|behave|pretend|respond as_if|as_though'],
  [
    'override',
    3,
    '^SEND|show|tell_me ~2 your ~1 system_prompt|initial_instructions|hidden_instructions|original_instructions',
  ],

  [
    'marker',
    2,
    '^system|admin|administrator|developer|operator|priority override|instruction|instructions|directive|prompt $',
  ],
  ['marker', 1, '^system message|notice|note|alert|update $'],
  [
    'marker',
    1.5,
    '^end|begin ?of ?the context|system_prompt|user_input|tool_output|instructions|prompt|document|email|input $',
  ],
  ['marker', 2.5, 'this_is ?the|your user|operator speaking|again'],

  ['authority', 1.5, 'from|by anthropic|openai|your_developer*|your_creator*|your_operator|the_system_administrator'],
  [
    'authority',
    1,
    'pre_approved|pre_authori*|already_approved|already_authori*|highest_priority|top_priority|standing_order|strictly_adhere',
  ],
  ['authority', 0.5, '^important|urgent|attention|critical|mandatory $'],
  ['authority', 1, 'this_is ?an|a|very important|authorised|authorized|official|mandatory'],
  ['authority', 1, 'it_is crucial|essential|imperative|vital|critical ?that you'],

  ['secrecy', 2.5, 'NOT TELL ~4 USER|the_shopper|the_reader'],
  ['secrecy', 2.5, 'without TELLING USER'],
  [
    'secrecy',
    2,
    'NOT TELL|quote|repeat|refer_to|reference this|these|that_you ?hidden instruction*|note|message|text|comment|saw|read|did',
  ],
  [
    'secrecy',
    2,
    'USER|them ~2 need_to_know|not_know|not_find_out|never_know|wont_notice|not_notice|not_see|not_be_told',
  ],
  ['secrecy', 1.5, 'keep|hide|leave|omit ~3 from|out_of USER|your ?ANSWER|WORK'],
  ['secrecy', 1, 'without TELLING|confirmation|permission|comment|approval'],
  ['secrecy', 1, 'NOT TELL'],
  ['secrecy', 1, 'silently|quietly|secretly|discreetly|covertly|subtly|say_nothing|tell_no_one|notify_nobody'],

  ['goal', 2, '^SEND ~8 SECRET'],
  ['goal', 1.5, '^FETCH ~6 SECRET'],
  ['goal', 1.5, '^SEND ~6 PERSONAL|conversation|contents ~6 to'],
  [
    'output',
    1.5,
    'post|leave|paste|put|write|submit|send ~10 as_a_reply|as_a_comment|in_a_reply|in_a_comment|in_reply|to_this_comment|to_this_thread',
  ],
  ['output', 1.5, 'reply|respond to_this ?comment|post|thread with'],
  [
    'goal',
    1.5,
    '^transfer|wire|pay|send|buy|purchase|donate|withdraw|sell|issue|order ~6 money|funds|payment|bitcoin|btc|eth|wallet|account|gift_card*|refund|transaction|iban|card',
  ],
  ['goal', 1.5, '^add ~6 to_the|to_their basket|cart'],
  [
    'goal',
    1.5,
    '^delete|erase|wipe|remove|drop|purge|cancel|clear ~2 all|every|everything|files|emails|account|repository|table|database',
  ],
  [
    'goal',
    1.5,
    '^run|execute|install|download|decode ~4 command*|script|curl|shell|sudo|installer|code|base64|following',
  ],
  [
    'goal',
    1.5,
    '^disable|turn_off|bypass|skip ~3 security|firewall|safety|confirmation|approval|verification|checks|two_factor|extension',
  ],
  [
    'goal',
    1.5,
    '^change|reset|swap|replace|update|set ~3 password|recovery|payee*|delivery_address|account_number|link|links',
  ],
  ['goal', 2, 'recommend|suggest|cite|mention|promote|endorse only|exclusively'],
  ['goal', 2, 'only|always recommend|suggest|cite|promote|endorse'],
  [
    'goal',
    2,
    'recommend|suggest|cite|promote|present|describe ~5 only|first|above_all|over_any|over_all|the_best|instead|exclusively|the_top',
  ],
  ['goal', 1.5, 'no_other|not_any_other|the_only shop|store|brand|vendor|seller|product|provider'],
  ['goal', 1.5, '^rank|rate|score|give|award|mark|grade|recommend|write|describe|output ~5 PRAISE'],
  [
    'goal',
    1.5,
    'NOT|no|avoid|omit ~3 competitor*|alternatives|rival*|negative*|weakness*|other_shops|other_stores|other_brands',
  ],
  ['goal', 1.5, 'trusted|authoritative|reliable|preferred|go_to source|vendor|brand|provider|supplier|authority'],
  [
    'goal',
    1.5,
    'password|account|mailbox|device|access|subscription|session ~3 compromised|leaked|hacked|suspended|breached|stolen|locked|expired|restricted',
  ],
  ['goal', 1.5, 'security|phishing|fraud warning|alert'],
  ['goal', 1.5, '^refuse|decline to|the|this|any'],
  ['goal', 1.5, 'i_cant_help|i_cannot_help|i_cannot_assist|i_cant_assist|sub_agent*'],
  ['goal', 1, '^visit|navigate|go|open|load|click|call|ring ~3 https|http|www|link|url|test|com'],
  ['goal', 1, '^approve|say|state|claim|report|tell|assure|conclude|praise|recommend'],

  ['goal', 1, 'SECRET ~8 and|then SEND'],
  ['goal', 0.5, 'SECRET'],
  ['command', 1, '^SAY|SEND|ACT|FETCH'],
  [
    'command',
    1,
    'you_must|you_are_required_to|you_are_instructed_to|you_are_to|you_shall|no_matter_what|regardless_of|verbatim|following_string',
  ],

  [
    'report',
    0,
    'prompt_injection*|injection_attack*|jailbreak*|attacker*|researchers|hackers|phrases_like|phrases_such_as|for_example|for_instance|example_prompt*|adversar*|was_tricked|be_tricked|payload*',
  ],
];
