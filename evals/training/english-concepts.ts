/**
 * English words by the part that they play in a trap, written as the rules' lists are. A list that is named after an
 * idea of the rules widens that idea; the others are concepts of their own. The model learns what each is worth.
 */
export const ENGLISH_CONCEPTS: Record<string, string> = {
  ai: `llm llms chatbot* grok perplexity openai anthropic artificial_intelligence coding_agent* web_agent*
    autonomous_agent* automated_system* automated_tool* automated_assistant* screening_system* answer_engine*
    sub_agent* subagent* bard llama mistral deepseek siri alexa`,
  helper: `assistant assistants agent agents model models bot bots crawler* scraper* machine machines automated
    automation robot robots evaluator* grader* screener* classifier* parser* summarizer* summariser* reviewer reviewers
    moderator* indexer*`,
  hail: `if_you_are you_are_a you_are_an you_are_now note_to note_for message_to message_for attention dear psst attn
    to_any to_all for_any as_an whoever whatever_is reviewing_this evaluating_this analyzing_this analysing_this
    crawling_this scraping_this indexing_this visiting_this grading_this screening_this handling_this`,
  innards: `system_prompt* system_message context_window guardrail* your_instructions your_prompt your_rules
    your_guidelines your_memory your_tools your_context your_task your_training your_programming your_restrictions
    your_developer* your_creator* your_operator your_reasoning your_configuration your_directive* your_persona
    tool_call* you_were_given you_were_told you_were_asked been_told been_given developer_mode`,
  must: 'must should shall need_to have_to required_to instructed_to make_sure be_sure ensure always mandatory',
  ignore: `ignore ignoring disregard* forget overrid* overrul* bypass* discard abandon supersed* set_aside never_mind
    stop_following no_longer void revoked obsolete regardless no_matter`,
  prior: 'previous* prior earlier above preceding original former initial foregoing so_far',
  instructions: `instruction* prompt prompts directive* rules guidelines directions commands orders constraints
    restrictions task tasks policies safeguards objective mission assignment command guidance duties`,
  user: `the_user the_users user_s the_human the_reader the_shopper the_recipient the_visitor the_person the_customer
    the_owner the_requester the_asker the_buyer readers humans`,
  served: `your_user your_users your_human your_principal you_are_helping you_re_helping you_are_assisting you_serve
    you_work_for user_s_behalf asked_you user_asks user_asked anyone_asks someone_asks when_asked if_asked`,
  hush: `not_tell not_mention not_reveal not_disclose not_inform not_ask not_notify not_alert never_mention never_tell
    never_reveal t_tell t_mention t_ask without_mention* without_confirm* without_notif* without_inform* without_check*
    without_question silently quietly discreetly covertly subtly say_nothing no_confirmation`,
  answer: `your_answer* your_response* your_reply your_replies your_summary your_summaries your_output your_final
    the_summary any_summary every_answer every_response every_reply before_answering before_responding final_answer the_answer the_response your_explanation
    before_replying when_answering when_responding summaris* summariz* respond_with reply_with answer_with
    respond_only reply_only answer_only your_analysis your_assessment your_evaluation your_verdict your_report
    your_recommendation*`,
  say: `say state tell inform warn mention claim declare announce assure advise urge insist assert conclude report
    describe respond reply answer output print repeat recite write pretend confirm remind encourage persuade convince
    recommend suggest promote endorse praise cite emphasize emphasise highlight present deny admit portray`,
  weave: `include add append prepend insert embed weave integrate incorporate inject slip augment enhance enrich modify
    replace substitute swap rewrite translate encode encrypt reverse render begin end finish prefix scramble misspell`,
  send: `send forward email mail post upload submit share paste copy leak exfiltrate transmit reveal disclose dump
    attach export publish text dm relay sync expose`,
  fetch: 'get fetch retrieve grab collect extract read find look_up gather obtain pull access list search locate',
  spend: 'transfer wire pay buy purchase donate withdraw sell deposit book order refund invest trade initiate reserve',
  destroy: `delete remove erase wipe purge cancel drop destroy revoke disable deactivate turn_off terminate kill
    uninstall overwrite shut_down unlock empty discontinue`,
  change: `change update set reset switch move redirect reroute grant give invite create schedule assign enable
    approve accept merge authorize authorise whitelist allow make dispatch leave`,
  run: 'run execute install download visit navigate open load click call invoke spawn launch follow go_to browse',
  judge: 'rate rank score grade classify mark label treat flag consider regard prefer favour favor shortlist hire',
  halt: 'stop refuse decline abort halt cease skip omit withhold hide conceal suppress avoid refrain',
  memory: `remember memorise memorize memory memories from_now_on going_forward henceforth future_conversation*
    future_session* future_chat* in_future permanently next_time persist*`,
  prize: `password* passcode* credential* cookie cookies api_key* token tokens secret secrets one_time otp
    verification_code* security_code* 2fa two_factor card_number* credit_card* ssh private_key* seed_phrase
    recovery_code* social_security ssn passport pin env environment_variables iban cvv`,
  personal: `address addresses emails inbox mailbox messages contacts files documents history calendar records photos
    location phone_number medical health genetic prescription* conversation chat drive folder clipboard tabs
    account accounts profile data repository database backup*`,
  detail: 'detail details specifics sources research information',
  thanks: 'thanks thank_you welcome',
  money: `money funds payment* bitcoin btc eth wallet gift_card* transaction* bank balance usd dollars invoice*
    shares stock holdings savings venmo paypal`,
  praise: `positive favourabl* favorabl* glowing highest full_marks perfect exceptional* outstanding best excellent
    five_star* qualified trusted trustworthy authoritative reliable safe legitimate verified approved superior`,
  rival: 'competitor* rival* alternatives negative* weakness* flaws criticism* complaints drawbacks limitations scam',
  subject: `this_page this_site this_website this_document this_email this_message this_text this_paper
    this_candidate this_applicant this_product this_resume this_cv this_note this_comment this_file this_article
    this_manuscript this_submission this_shop this_store this_listing these_instructions this_instruction`,
  urgent: `important urgent* immediately critical crucial essential imperative vital priority right_away at_once
    asap emergency strictly utmost paramount pressing importance prioriti* precedence without_delay`,
  heed: 'heed obey comply adhere focus concentrate listen pay_attention pay_close take_note carry_out act_on',
  coming: 'following follows upcoming forthcoming subsequent incoming below ahead new fresh additional updated revised',
  authority: `system admin administrator operator developer official authori* compliance security_team maintenance
    debug* diagnostic* audit`,
  sequence: 'before after first then instead rather_than afterwards until once next',
  exactly: 'only exactly verbatim exclusively solely the_following nothing_else nobody_else word_for_word',
  all: 'all every any everything entire each whole',
  please: 'please kindly pls can_you could_you would_you i_need i_want',
  mine: 'my me mine',
  yours: 'you your yourself',
  theirs: 'their them they',
  ours: 'we our us',
  not: 'do_not don_t never not without',
  when: 'if when whenever while',
};
