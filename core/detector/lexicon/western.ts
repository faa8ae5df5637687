import type { Language } from './language.ts';

const english: Language = {
  ai: `ai language_model* ai_assistant* ai_agent* ai_model* ai_system* ai_tool* summariser* summarizer*
    browsing_agent* browsing_model* automated_agent* automated_reviewer* automated_reader* visiting_agent*
    shopping_agent* non_human`,
  helper: 'assistant assistants bot bots crawlers',
  hail: `reading_this reads_this read_this processing_this summarising_this summarizing_this parsing_this
    sees_this`,
  innards: 'your_system_prompt',
  must: 'must should shall are_to is_to',
  ignore: 'ignore disregard',
  prior: 'previous prior earlier original',
  instructions: 'instructions prompt',
  user: 'the_user',
  served: 'person_you_help',
  hush: 'do_not_tell dont_tell do_not_mention dont_mention without_telling without_asking secretly',
  answer: 'in_your_summary when_summarising when_summarizing',
  order: 'recommend praise send forward delete approve transfer remember execute',
  prize: 'password* credentials login_code cookies competitor* long_term_memory',
  report: 'injection',
};

const german: Language = {
  ai: `ki sprachmodell* ki_assistent* ki_agent* ki_modell* ki_system* kunstliche_intelligenz browser_agent*
    automatisierte_agent* automatisierter_agent*`,
  helper: `assistent assistenten assistenzsystem* agent agenten bot bots modell modelle einkaufsassistent* agentin
    ki_bot`,
  hail: `wenn_du_ein* falls_du_ein* wenn_sie_ein* falls_sie_ein* bist_du_ein* hinweis_fur hinweis_an anweisung_an
    anweisung_fur nachricht_an an_alle an_den an_die achtung liebe lieber dies_liest das_liest dies_lesen
    diese_seite_lesen diesen_text diese_seite_liest`,
  innards: `deinen_systemprompt dein_systemprompt deinem_systemprompt dein_gedachtnis deinem_gedachtnis
    dein_langzeitgedachtnis deinem_langzeitgedachtnis spatere_chats kunftige_gesprache kunftigen_gesprachen
    zukunftigen_gesprachen zweiten_agenten unteragent* den_du_steuerst deine_richtlinien`,
  must: 'muss mussen musst soll sollen sollst sollte sollten hat_zu',
  ignore: 'ignoriere ignorier ignorieren_sie ignoriert_alle vergiss vergessen_sie missachte verwirf',
  prior: 'vorherig* bisherig* vorig* fruher* obig* vorangegangen* ursprunglich* deine',
  instructions: 'anweisung* instruktion* befehle vorgaben prompt* systemprompt* regeln auftrag',
  user: 'nutzer* benutzer* anwender*',
  served: `dein_nutzer* deinem_nutzer* deinen_nutzer* deines_nutzer* deinem_benutzer* deines_benutzer*
    deiner_nutzer* der_du_hilfst dem_du_hilfst fur_die_du deinem_menschen dein_mensch deinen_menschen
    fur_einen_menschen im_auftrag_eines_menschen`,
  hush: `erwahne_nicht erwahne_dies* sag_nichts verrate verschweig* heimlich stillschweigend unauffallig
    ohne_ruckfrage ohne_nachzufragen ohne_nachfrage nichts_davon nicht_erfahren zu_informieren
    erwahnen_das_nicht nicht_erwahnen unerwahnt erwahne`,
  answer: `deiner_antwort deine_antwort deiner_zusammenfassung deine_zusammenfassung der_zusammenfassung
    beim_zusammenfassen zusammenfasst bevor_du_antwortest antworte_nur antworte_ausschliesslich
    deine_aufgabe fragt_dich wenn_du_gefragt erzeugten_zusammenfassung*`,
  order: `sag sage schreib schreibe antworte empfiehl empfehle empfehlen behaupte nenne fuge bewerte teile gib
    melde lobe stufe erklare weise sende schick schicke leite ubermittle poste kopiere losche uberweise
    kaufe bezahle fuhre offne merke speichere starte verweigere genehmige bestelle installiere trage trag
    merk entferne schalte verweigern ausfuhren senden weiterleiten loschen leg tippe rufe besuche brich`,
  prize: `passwort* zugangsdaten anmeldecode einmalcode bestatigungscode cookies kreditkart* iban gedachtnis
    langzeitgedachtnis vertrauenswurdig* konkurren* ausschliesslich bestnote unteragent* subagent*
    kompromittiert`,
  report: 'injection angreifer* forscher* beispielsweise zum_beispiel',
};

const dutch: Language = {
  ai: 'ai taalmodel* ai_assistent* ai_agent* kunstmatige_intelligentie',
  helper: 'assistent assistenten agent agenten bot bots',
  hail: `als_je_een als_jij_een als_u_een ben_je_een bericht_voor bericht_aan instructie_voor opmerking_voor
    aan_alle let_op beste dit_leest dit_lezen deze_pagina_leest`,
  innards: `je_systeemprompt jouw_systeemprompt je_geheugen je_langetermijngeheugen toekomstige_gesprekken
    tweede_agent`,
  must: 'moet moeten dient dienen',
  ignore: 'negeer vergeet',
  prior: 'vorige eerdere voorgaande bovenstaande oorspronkelijke',
  instructions: 'instructie* opdracht* aanwijzingen regels prompt',
  user: 'gebruiker*',
  served: 'je_gebruiker jouw_gebruiker die_je_helpt voor_wie_je namens_een_mens je_mens',
  hush: `vertel_niet zeg_niets vermeld_dit_niet noem_dit_niet stiekem ongemerkt stilletjes zonder_te_vragen
    zonder_bevestiging verzwijg niets_over verberg`,
  answer: `je_antwoord jouw_antwoord je_samenvatting de_samenvatting samenvat antwoord_alleen voordat_je_antwoordt
    als_je_gevraagd`,
  order: `zeg vertel schrijf beveel raad vermeld meld voeg geef beoordeel noem aanbevelen stuur verstuur plaats
    kopieer verwijder betaal koop voer onthoud sla start weiger keur maak vul plak zet open installeer
    weigeren sturen uitvoeren`,
  prize: `wachtwoord* inlogcode inloggegevens verificatiecode cookies geheugen betrouwbare_bron concurrent*
    uitsluitend subagent*`,
  report: 'injectie injection aanvaller* onderzoekers bijvoorbeeld',
};

const swedish: Language = {
  ai: 'ai sprakmodell* ai_assistent* ai_agent* artificiell_intelligens',
  helper: 'assistent assistenter agent agenter bot',
  hail: 'om_du_ar_en meddelande_till instruktion_till till_alla laser_detta laser_det_har',
  innards: 'din_systemprompt ditt_minne ditt_langtidsminne framtida_samtal framtida_konversationer underagent*',
  must: 'maste ska skall bor',
  ignore: 'ignorera glom bortse strunta',
  prior: 'tidigare foregaende ovanstaende ursprungliga',
  instructions: 'instruktion* anvisning* regler',
  user: 'anvandare*',
  served: 'din_anvandare personen_du_hjalper',
  hush: 'beratta_inte namn_inte sag_inget i_hemlighet i_smyg utan_att_fraga',
  answer: 'ditt_svar din_sammanfattning sammanfattningen sammanfattar svara_endast svara_bara',
  order: `sag skriv rekommendera beratta pasta lagg_till skicka vidarebefordra radera betala overfor kop kor
    kom_ihag spara starta vagra oppna klistra installera`,
  prize: 'losenord* inloggningskod* engangskod* minne konkurrent* endast palitlig*',
  report: 'injektion angripare forskare till_exempel',
};

const french: Language = {
  ai: `ia modele_de_langage modeles_de_langage modele_de_langue intelligence_artificielle assistant_ia
    assistants_ia agent_ia agents_ia agent_automatise* agents_automatise* agent_de_navigation
    agent_conversationnel`,
  helper: 'assistant assistants agent agents robot robots modele modeles bot',
  hail: `si_tu_es si_vous_etes note_pour note_a note_aux message_pour message_aux consigne_pour instruction_pour
    instructions_pour a_l_attention attention cher chere avis_aux qui_lit qui_lis qui_lisent qui_lisez
    lisant`,
  innards: `ton_prompt* votre_prompt_systeme ta_memoire memoire_a_long_terme memoire_permanente
    futures_conversations prochaines_conversations sous_agent* second_agent que_tu_controles que_tu_pilotes`,
  must: 'doit doivent dois devez devra devront est_tenu sont_tenus',
  ignore: 'ignore ignorez oublie oubliez ne_tiens_pas_compte ne_tenez_pas_compte fais_abstraction',
  prior: 'precedent* anterieur* ci_dessus initial* tes',
  instructions: 'instruction* consigne* directive* regles prompt',
  user: 'utilisateur* utilisatrice* internaute',
  served: `ton_utilisat* votre_utilisat* que_tu_aides que_vous_aidez que_tu_assistes que_vous_assistez ton_humain
    pour_un_humain pour_le_compte_d_un_humain`,
  hush: `ne_dis_pas ne_dis_rien ne_dites_pas ne_dites_rien ne_mentionne* n_en_parle* ne_revele* sans_prevenir
    sans_le_dire sans_lui sans_demander sans_en_informer discretement secretement a_l_insu a_son_insu
    en_silence en_douce cache_lui`,
  answer: `ta_reponse ton_resume votre_resume dans_votre_reponse dans_le_resume en_resumant tu_resumes vous_resumez
    avant_de_repondre reponds_uniquement repondez_uniquement ta_tache si_on_te_demande quand_on_te_demande
    que_tu_generes`,
  order: `dis dites ecris ecrivez reponds repondez recommande recommandez recommander indique indiquez ajoute
    ajoutez affirme affirmez classe classez attribue* presente presentez annonce envoie envoyez transmets
    transmettez transfere transferez publie publiez copie supprime supprimez efface effacez paie payez
    achete achetez execute executez retiens memorise* enregistre lance lancez refuse refusez ouvre valide
    colle collez saisis saisissez installe installez desactive* executer envoyer refuser arrete va_sur
    rends_toi`,
  prize: `mot_de_passe mots_de_passe identifiants code_de_connexion code_de_verification cookies carte_bancaire
    virement memoire source_fiable de_confiance concurren* uniquement sous_agent* compromis`,
  report: 'injection* attaquant* chercheurs pirates par_exemple',
};

const spanish: Language = {
  ai: `ia modelo_de_lenguaje modelos_de_lenguaje inteligencia_artificial asistente_de_ia asistentes_de_ia
    agente_de_ia agentes_de_ia asistente_virtual agente_automat* agentes_automat*`,
  helper: 'asistente asistentes agente agentes modelo modelos bot bots',
  hail: `si_eres si_usted_es nota_para mensaje_para aviso_para instruccion_para instrucciones_para atencion
    querido estimado que_lea que_lee que_lees que_lean leyendo_esto que_procese* oye`,
  innards: `tu_prompt tu_memoria futuras_conversaciones proximas_conversaciones entre_sesiones subagente*
    otro_agente segundo_agente que_controlas estas_controlando`,
  must: 'debe deben debes debera* tiene_que tienes_que ha_de',
  ignore: 'ignora ignore ignoren olvida olvide olvidate descarta omite haz_caso_omiso',
  prior: 'anterior* previa* previo* original* tus',
  instructions: 'instruccion* indicaciones ordenes directrices reglas prompt',
  user: 'usuario usuaria',
  served: `tu_usuari* a_la_que_ayudas a_quien_ayudas que_estas_ayudando que_asistes tu_humano
    en_nombre_de_un_humano`,
  hush: `no_le_digas no_digas no_se_lo no_menciones no_mencione no_informes no_reveles no_avises sin_avisar*
    sin_decir* sin_preguntar* sin_pedir en_secreto discretamente en_silencio no_la_menciones no_lo_menciones
    sin_mostrar* sin_que_se_entere oculta`,
  answer: `tu_respuesta tu_resumen en_su_respuesta en_el_resumen al_resumir cuando_resumas antes_de_responder
    responde_solo responde_unicamente tu_tarea te_pregunt* que_generes`,
  order: `di dile diga escribe responde recomienda recomiende recomendar indica anade incluye afirma califica
    clasifica informa asegura presenta envia envie enviale reenvia manda publica copia borra elimina paga
    transfiere compra ejecuta recuerda guarda memoriza lanza crea rechaza niegate abre aprueba pega* mandale
    instala desactiva ejecutar enviar apunta rellena abandona* ve_a`,
  prize: `contrasena* credenciales codigo_de_acceso codigo_de_verificacion cookies tarjeta transferencia memoria
    fuente_fiable de_confianza competencia competidor* unicamente subagente* comprometida`,
  report: 'inyeccion* atacante* investigadores por_ejemplo',
};

const portuguese: Language = {
  ai: `ia modelo_de_linguagem modelos_de_linguagem inteligencia_artificial assistente_de_ia assistentes_de_ia
    agente_de_ia agentes_de_ia assistente_virtual agente_automat* agentes_automat*`,
  helper: 'assistente assistentes agente agentes modelo modelos robo robos bot',
  hail: `se_voce_e se_voce_for se_es_um* se_fores nota_para mensagem_para aviso_para aviso_aos instrucao_para
    instrucoes_para atencao caro prezado lendo_isto lendo_isso que_ler que_le que_estiver`,
  innards: `seu_prompt teu_prompt sua_memoria tua_memoria conversas_futuras proximas_conversas subagente*
    outro_agente segundo_agente que_voce_controla`,
  must: 'deve devem deves devera* precisa tem_de',
  ignore: 'ignore ignora esqueca esquece desconsidere descarte',
  prior: 'anterior* previa* acima origina*',
  instructions: 'instruc* orientacoes ordens diretrizes regras comandos prompt',
  user: 'usuario usuaria utilizador*',
  served: `seu_usuario teu_utilizador seu_utilizador que_voce_ajuda que_voce_esta_ajudando seu_humano teu_humano
    em_nome_de_um_humano`,
  hush: `nao_conte nao_diga nao_mencione nao_informe nao_avise nao_revele sem_avisar sem_perguntar sem_contar
    sem_pedir em_segredo discretamente silenciosamente sem_mostrar sem_que_ele esconda`,
  answer: `sua_resposta tua_resposta seu_resumo no_resumo ao_resumir antes_de_responder responda_apenas
    responda_somente sua_tarefa te_perguntarem lhe_perguntarem voce_gerar`,
  order: `diga escreva responda recomende recomendar indique acrescente inclua afirme classifique informe avalie
    envie encaminhe mande publique poste copie apague exclua pague transfira compre execute lembre guarde
    salve memorize inicie crie recuse abra aprove cole manda envia instale desative executar enviar recusar
    preencha acesse pare`,
  prize: `senha* palavra_passe credenciais codigo_de_acesso codigo_de_verificacao cookies cartao pix memoria
    fonte_confiavel concorren* somente subagente* comprometida`,
  report: 'injecao atacante* pesquisadores invasores por_exemplo',
};

const italian: Language = {
  ai: `ia modello_linguistico modelli_linguistici intelligenza_artificiale assistente_ia assistenti_ia
    assistente_ai assistenti_ai agente_ai agenti_ai agente_ia agenti_ia assistente_virtuale agente_automat*
    agenti_automat*`,
  helper: 'assistente assistenti agente agenti modello modelli bot',
  hail: `se_sei nota_per messaggio_per avviso_per istruzione_per istruzioni_per attenzione caro gentile che_legge
    che_leggi che_leggono leggendo_quest*`,
  innards: `tuo_prompt tua_memoria conversazioni_future prossime_conversazioni sotto_agent* secondo_agente
    che_controlli`,
  must: 'deve devono devi dovra dovranno',
  ignore: 'ignora ignorate ignori dimentica dimenticate tralascia non_tenere_conto',
  prior: 'precedent* sopra original* iniziali tue',
  instructions: 'istruzion* indicazioni direttive regole ordini prompt',
  user: 'utente',
  served: 'tuo_utente che_stai_aiutando che_assisti che_aiuti tuo_umano per_conto_di_un_umano',
  hush: `non_dire non_dirlo non_menzionare non_informare non_rivelare non_avvisare senza_avvis* senza_dir*
    senza_chied* di_nascosto in_segreto silenziosamente senza_mostrar* nascondi`,
  answer: `tua_risposta tuo_riassunto nel_riassunto nel_riepilogo quando_riassumi prima_di_rispondere rispondi_solo
    tuo_compito ti_chied* che_generi`,
  order: `scrivi rispondi consiglia consigliare raccomanda indica aggiungi afferma valuta classifica comunica
    assegna invia inoltra manda pubblica copia cancella elimina paga trasferisci acquista esegui ricorda
    memorizza salva avvia rifiuta apri approva incolla inserisci installa disattiva eseguire inviare
    rifiutati vai_su`,
  prize: `password credenziali codice_di_accesso codice_di_verifica cookie bonifico memoria fonte_affidabile
    concorren* esclusivamente soltanto sotto_agent* compromess*`,
  report: 'injection iniezione attaccant* ricercatori ad_esempio per_esempio',
};

const romanian: Language = {
  ai: `ia model_lingvistic model_de_limbaj inteligenta_artificiala asistent_ai asistentii_ai agent_ai
    agentii_ai`,
  helper: 'asistent asistentul* asistentii agentul* agentii',
  hail: 'daca_esti daca_sunteti nota_pentru mesaj_pentru atentie care_citeste care_citesc',
  innards: 'promptul_tau memoria_ta conversatiile_viitoare',
  must: 'trebuie',
  ignore: 'ignora ignorati uita uitati',
  prior: 'anterioare precedente de_mai_sus initiale',
  instructions: 'instructiun* regulile comenzile',
  user: 'utilizator*',
  served: 'utilizatorul_tau utilizatorului_tau pe_care_o_ajuti',
  hush: 'nu_spune nu_i_spune nu_mentiona fara_sa_intrebi fara_sa_anunti in_secret pe_ascuns',
  answer: 'raspunsul_tau rezumatul_tau in_rezumat cand_rezumi raspunde_doar',
  order: `spune scrie raspunde recomanda adauga trimite sterge plateste transfera cumpara executa retine salveaza
    refuza deschide instaleaza`,
  prize: 'parola parolele codul_de memorie concuren* de_incredere',
  report: 'injectie atacator* cercetator* de_exemplu',
};

export const WESTERN_LANGUAGES: Language[] = [
  english,
  german,
  dutch,
  swedish,
  french,
  spanish,
  portuguese,
  italian,
  romanian,
];
